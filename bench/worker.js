// The process that runs one job. It prints a line of JSON for each cell, and waits for a line back.
import { createInterface } from 'node:readline';
import { runJob } from './job.js';

const job = JSON.parse(process.argv[2]);
const suite = await import(`./suites/${job.suite}.js`);
const replies = createInterface(process.stdin)[Symbol.asyncIterator]();
await runJob(suite, job, (cell) => {
  console.log(JSON.stringify(cell));
  return replies.next();
});
process.exit();
