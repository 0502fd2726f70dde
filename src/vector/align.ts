export type { Hunk } from './hunks.js';
