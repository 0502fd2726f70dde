// The process that runs one job. It prints a line of JSON for each cell.
import { runJob } from './job.js';

const job = JSON.parse(process.argv[2]);
const suite = await import(`./suites/${job.suite}.js`);
await runJob(suite, job, (cell) => console.log(JSON.stringify(cell)));
