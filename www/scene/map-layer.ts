export type { MapLayer, MapRole } from "./frame";
