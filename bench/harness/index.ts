// What a suite imports. All of it runs in every engine.
export { lazy, readJson, seededRandom, shuffle, times } from './data.js';
export { bytes, duration, ratio, withUnit } from './format.js';
export { time, weigh, type Task } from './measure.js';
export type { Answer, Figure, Job } from './protocol.js';
export { Results, type Where } from './results.js';
export { ENGINES, type Cell, type Row, type Suite } from './suite.js';
