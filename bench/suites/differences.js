// The mismatch report on long arrays of records, beside `equals` on equal ones.
import { readCities } from '../data.js';
import { jobsOf } from '../job.js';
import { time } from '../measure.js';

export const jobs = jobsOf(['equimap'], ['cities']);

export async function* cells(job) {
  const { equals } = await import('equimap');
  const { differences } = await import('equimap/testing');
  const cities = await readCities();
  const copy = (rows) => JSON.parse(JSON.stringify(rows));
  const renamed = (row) => ({ ...row, name: `${row.name}!` });

  const cell = (op, size, edit, compare, expected) => ({
    op,
    size,
    expected,
    measure() {
      const rows = cities.slice(0, size);
      const [actual, wanted] = [copy(edit(rows)), copy(rows)];
      return time({ run: () => compare(actual, wanted), count: size }, job.budget);
    },
  });
  const count = (actual, wanted) => differences(actual, wanted).length;
  const atTenPlaces = (edit) => (rows) =>
    rows.flatMap((row, index) => (index % 10_000 === 5000 ? edit(row, index) : row));
  const insertOrRemove = (row, index) => (index < 50_000 ? [renamed(row), row] : []);

  yield cell('equals', 100_000, (rows) => rows, equals, true);
  yield cell('ten-changed', 100_000, atTenPlaces(renamed), count, 10);
  yield cell('ten-shifted', 100_000, atTenPlaces(insertOrRemove), count, 10);
  for (const size of [10_000, 100_000]) {
    yield cell('all-changed', size, (rows) => rows.map(renamed), count, size);
  }
}
