// Importing this ends the script on a Node that the build tools do not support, where they would fail obscurely.
// It must run on any Node, before anything is installed. The built package does not use it.
const [major, minor] = process.versions.node.split(".").map(Number);
const isSupported = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;

if (!isSupported) {
  console.error(
    `motifscope: the build tools do not run on Node ${process.versions.node}. ` +
      "Use Node 20.19 or a later 20, or Node 22.12 or later: https://nodejs.org",
  );
  process.exit(1);
}
