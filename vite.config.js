import { defineConfig } from "vite";
import { packagedSamples } from "./scripts/samples.js";

const at = (path) => `${import.meta.dirname}/${path}`;

/** Node finds these by their names, and pages the second. */
const FIXED_NAMES = { "full_bg.wasm": "assets/full_bg.wasm", "standalone.js": "standalone.js" };

/** The app, the iframe page, the element and the API: one build, so that they share their chunks and wasm. */
const browser = {
  root: at("www"),
  base: "./",
  plugins: [packagedSamples()],
  // A classic worker can load these too.
  worker: { format: "iife" },
  resolve: { alias: { "standalone:url": `${at("target/standalone/standalone.js")}?url` } },
  build: {
    outDir: at("dist"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // Preloading would add elements to the page that embeds us.
    modulePreload: false,
    license: { fileName: "LICENSES.txt" },
    rolldownOptions: {
      input: {
        app: at("www/index.html"),
        frame: at("www/embed.html"),
        index: at("www/api/browser.ts"),
        "motif-scope": at("www/embed/element.ts"),
      },
      preserveEntrySignatures: "exports-only",
      output: {
        entryFileNames: ({ name }) =>
          ["index", "motif-scope"].includes(name) ? "[name].js" : "assets/[name]-[hash].js",
        assetFileNames: ({ names: [name] }) => FIXED_NAMES[name] ?? "assets/[name]-[hash][extname]",
      },
    },
  },
};

/** The API, its worker and the command line, with their dependencies bundled in. */
const node = {
  plugins: [packagedSamples()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: at("dist/node"),
    rolldownOptions: {
      input: {
        index: at("www/api/node.ts"),
        worker: at("www/engine/node-worker.ts"),
        cli: at("www/cli/main.ts"),
        element: at("www/embed/server.ts"),
      },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

export default defineConfig(({ mode }) => (mode === "node" ? node : browser));
