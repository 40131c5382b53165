import { defineConfig } from "vite";
import { packagedSamples } from "./scripts/samples.js";
import { squeezedTemplates } from "./scripts/templates.js";

const at = (path) => `${import.meta.dirname}/${path}`;

/** Node finds these by their names, and pages the second. */
const FIXED_NAMES = { "full_bg.wasm": "assets/full_bg.wasm", "standalone.js": "standalone.js" };

/** Vite's helper for preloading is bundled even where nothing is preloaded. */
const withoutPreloading = {
  name: "without-preloading",
  apply: "build",
  transform: {
    filter: { id: /vite\/preload-helper/ },
    handler: () => "export const __vitePreload = (load) => load();",
  },
};

/** What a first figure needs comes in two files, which compress better than many. The API needs only the first. */
const FIRST_CHUNKS = [
  {
    name: "engine",
    test: /www\/(api\/public-graph|engine\/(browser|download|query|read-options|remote-graph|seed-lines))\.ts/,
    priority: 1,
  },
  { name: "figure", test: /www\/embed\/element\.ts/ },
];

/** The app, the iframe page, the element and the API: one build, so that they share their chunks and wasm. */
const browser = {
  root: at("www"),
  base: "./",
  plugins: [packagedSamples(), squeezedTemplates(), withoutPreloading],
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
        codeSplitting: { groups: FIRST_CHUNKS },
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
