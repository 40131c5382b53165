// What `motifscope/element` is on a server that renders pages: nothing is defined, and the browser's copy does that.

export const MotifScope: unknown = undefined;
