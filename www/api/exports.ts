// What the package exports besides `loadGraph`, which differs between browsers and Node.
export { MotifscopeError } from "../engine/error";
export type { Pattern, Query } from "../engine/query";
export type { Certificate, Cluster, Progress, Warning } from "../engine/types";
export type { Answer, Graph, GraphInfo, LoadOptions } from "./graph";
export type { GraphInput } from "./input";
