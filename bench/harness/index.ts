// What a suite imports. All of it runs in every engine.
export { lazy, readJson, seededRandom, shuffle, times } from './data.js';
export { bytes, duration, ratio, withUnit } from './format.js';
export { time, weigh, type Answer, type Figure, type Task } from './measure.js';
export { Results, type Where } from './results.js';
export { ENGINES, type Cell, type Job, type Row, type Suite } from './suite.js';
