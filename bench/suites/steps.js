// Single steps that the promises or the layout call for. They are the floor under the core cells.
import { keySource, times } from '../data.js';
import { jobsOf } from '../job.js';
import { time } from '../measure.js';
import { shapes } from '../shapes.js';

export const jobs = jobsOf(['engine'], ['object']);

const size = 1000;

class Version {
  constructor(root) {
    this.size = size;
    this.root = root;
    this.store = shapes;
  }
}

function frozenCopy(key) {
  const copy = {};
  for (const name in key) copy[name] = key[name];
  return Object.freeze(copy);
}

// The two nodes on the path to one of 1,000 integers: 32 children, and 31 entries.
const root = times(2 + 32, () => shapes);
const leaf = times(2 + 3 * 31, () => shapes);

function copyPath(key) {
  const copy = root.slice();
  copy[2] = leaf.toSpliced(47, 0, 1, key, key);
  return copy;
}

const hashes = new WeakMap();

const STEPS = {
  nothing: (key) => key,
  'freeze-version': (key) => Object.freeze(new Version(key)),
  'copy-path': copyPath,
  'hash-key': shapes.object.hash,
  'ask-symbols': Object.getOwnPropertySymbols,
  'freeze-copy': frozenCopy,
  'remember-hash': (key) => hashes.set(key, 1),
};

export async function* cells(job) {
  const data = (await keySource(job.keys))(size);
  const prepare = () => data.map(shapes.object.copy);
  for (const [op, step] of Object.entries(STEPS)) {
    const run = (keys) => keys.reduce((done, key) => done + +(step(key) !== undefined), 0);
    const measure = () => time({ prepare, run, count: size }, job.budget);
    yield { op, size, measure, expected: size };
  }
}
