// The page that runs one job of the core suite in a browser.
import { runJob } from './job.js';
import * as core from './suites/core.js';

export const run = (job) => runJob(core, job, globalThis.report);
