declare module "sample:*" {
  const tables: { edges: string; nodes: string };
  export default tables;
}

declare module "comlink/dist/esm/node-adapter.mjs" {
  import type { Endpoint } from "comlink";
  export default function nodeEndpoint(port: object): Endpoint;
}

declare module "standalone:*" {
  const text: string;
  export default text;
}
