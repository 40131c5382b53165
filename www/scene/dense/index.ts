// What crowded pictures need. It is fetched by `dense-code.ts`, and must not be imported in any other way.
export { drawDots } from "./dots";
export { gather } from "./gather";
export { placeNear } from "./place-near";
export { recolour } from "./recolour";
export { rehearse } from "./rehearse";
export { drawWash } from "./wash";
