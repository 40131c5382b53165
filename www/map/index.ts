// All that the stores need of the map, fetched as one.
export { Atlas } from "./atlas";
export { Layer } from "./layer";
export { inPlace } from "./placing";
export { markedOf } from "./marked";
