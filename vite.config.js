import { defineConfig } from "vite";
import { packagedSamples } from "./scripts/samples.js";

const at = (path) => `${import.meta.dirname}/${path}`;

/** The app, the iframe page, the element and the API: one build, so that they share their chunks and wasm. */
const browser = {
  root: at("www"),
  base: "./",
  plugins: [packagedSamples()],
  worker: { format: "es" },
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
        // Node finds the wasm by its name.
        assetFileNames: ({ names }) =>
          names[0] === "full_bg.wasm" ? "assets/[name][extname]" : "assets/[name]-[hash][extname]",
      },
    },
  },
};

/** The API, its worker and the command line, with their dependencies bundled in. */
const node = {
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: at("dist/node"),
    rolldownOptions: {
      input: { index: at("www/api/node.ts"), worker: at("www/engine/node-worker.ts"), cli: at("www/cli/main.ts") },
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

export default defineConfig(({ mode }) => (mode === "node" ? node : browser));
