// Deep equality of real JSON records.
import { readCities, readVega } from '../data.js';
import { jobsOf } from '../job.js';
import { time } from '../measure.js';

const LIBRARIES = {
  equimap: async () => (await import('equimap')).equals,
  'fast-equals': async () => (await import('fast-equals')).deepEqual,
  dequal: async () => (await import('dequal')).dequal,
};

const RECORDS = {
  cities: async () => (await readCities()).slice(0, 5000),
  movies: () => readVega('movies'),
  earthquakes: async () => (await readVega('earthquakes')).features,
};

export const jobs = jobsOf(Object.keys(LIBRARIES), Object.keys(RECORDS));

export async function* cells(job) {
  const equals = await LIBRARIES[job.library]();
  const text = JSON.stringify(await RECORDS[job.keys]());
  const [records, twins, changed] = [text, text, text].map((json) => JSON.parse(json));
  // Each field takes its turn, so that the order in which a library visits them does not matter.
  changed.forEach((record, index) => {
    const fields = Object.keys(record);
    record[fields[index % fields.length]] = 'changed';
  });

  const size = records.length;
  const against = (others) => () => {
    const run = () => records.reduce((sum, record, i) => sum + equals(record, others[i]), 0);
    return time({ run, count: size }, job.budget);
  };
  yield { op: 'equal', size, measure: against(twins), expected: size };
  yield { op: 'unequal', size, measure: against(changed), expected: 0 };
}
