import type { ValueMap } from 'equimap';
import type { StandardSchema, validator } from 'equimap/nested';
import { duration, ENGINES, time, times, type Suite } from '../../harness/index.js';

export interface Validating {
  from<K, V>(entries: [K, V][]): ValueMap<K, V>;
  validator: typeof validator;
}

/** Rows that have passed, with a function that makes the next state and a count of the checks. */
function checked({ from, validator }: Validating, size: number) {
  const counter = { checks: 0 };
  const validate = () => (counter.checks++, {});
  const row: StandardSchema = { '~standard': { version: 1, vendor: 'counter', validate } };
  const check = validator({ 'rows.*': row });
  let { rows } = check({ rows: from(times(size, (id) => [id, { id }])) });
  let id = 0;
  const edit = () => ({ rows: (rows = rows.set((id = (id + 7919) % size), { id })) });
  counter.checks = 0;
  return { check, edit, counter };
}

export default {
  title: 'A validator',
  about: 'One edit to a map of 100,000 rows that have passed, with a schema that only counts.',
  engines: ENGINES,
  libraries: { equimap: './equimap.ts' },

  *cells(library, job) {
    const size = job.smoke ? 200 : 100_000;
    function countRows() {
      const { check, edit, counter } = checked(library, size);
      check(edit());
      return { value: counter.checks, unit: 'calls' } as const;
    }
    function timeChecks() {
      const { check, edit } = checked(library, size);
      const count = 100;
      const prepare = () => times(count, edit);
      return time({ count, prepare, run: (states) => states.map(check).length });
    }
    yield { op: 'rows-checked', size, measure: countRows };
    yield { op: 'check-edit', size, measure: timeChecks };
  },

  summary: (results) => [
    ['Rows that are checked', String(results.value('equimap', { op: 'rows-checked' }))],
    ['Finding them', duration(results.value('equimap', { op: 'check-edit' }))],
  ],
} satisfies Suite<Validating>;
