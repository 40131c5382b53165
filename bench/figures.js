// Summaries, and how they are written.

/** @param {number[]} values */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** @param {number[]} values */
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
/** @param {{ conductance: number | null }[]} answers */
export const meanConductance = (answers) => mean(answers.map(({ conductance }) => conductance ?? 1)).toFixed(4);

/** @param {number} ms */
export const time = (ms) => (ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`);
/** @param {number} bytes */
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
