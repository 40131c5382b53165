// What the package exports besides the functions that make a graph, which differ between browsers and Node.
export { MotifscopeError } from "../engine/error";
export type { Pattern, Query } from "../engine/query";
export type { Settings } from "../engine/settings";
export type { BestMatch, Certificate, Cluster, Enrichment, Progress, Warning } from "../engine/types";
export type { Edge, EdgeOptions } from "./edges";
export type { Answer, Graph, GraphInfo, Groups, GroupsQuery, LoadOptions } from "./graph";
export type { GraphInput } from "./input";
export type { Description, NamedSet, NodeList, SetOptions } from "./sets";
