// The queries of docs/reference/cookbook.md, as views and in SQLite.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { ValueMap } from 'equimap';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { beforeAll, expect, test } from 'vitest';
import { importSample } from './support/import-sample.js';

const read = (path) => readFileSync(join(import.meta.dirname, path), 'utf8');
const dataset = (name) => read(`node_modules/vega-datasets/data/${name}`);

const page = read('../docs/reference/cookbook.md');
const blocksOf = (language) =>
  Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, 'gms')),
    (m) => m[1],
  );
const code = blocksOf('typescript').join('\n');
const names = Array.from(code.matchAll(/^export const (\w+)/gm), ([, name]) => name);
const queries = blocksOf('sql').map((sql, i) => ({ sql, name: names[i] }));

const TABLES = {
  flights: { key: ['id'], fields: ['origin', 'destination', 'delay'] },
  airports: { key: ['code'], fields: ['city', 'hub'] },
  routes: { key: ['origin', 'destination'], fields: ['count'] },
};

const routes = csvParse(dataset('flights-airport.csv')).map(({ origin, destination, count }) => [
  [origin, destination],
  { count: Number(count) },
]);
const flights = JSON.parse(dataset('flights-2k.json')).map(({ origin, destination, delay }, id) => [
  id,
  { origin, destination, delay },
]);
const traffic = new Map();
for (const [[origin], { count }] of routes) traffic.set(origin, count + (traffic.get(origin) ?? 0));
/** The airports that have routes, busiest first. A hub comes earlier, so there is no cycle. */
const codes = [...traffic.keys()].sort((a, b) => traffic.get(b) - traffic.get(a));

/** Of the busier airports, the one that this has the most flights to. */
function hubOf(code) {
  const [best] = routes
    .filter(([[from, to]]) => from === code && traffic.get(to) > traffic.get(code))
    .sort(([, a], [, b]) => b.count - a.count);
  return best?.[0][1] ?? null;
}
const airports = csvParse(dataset('airports.csv'))
  .filter(({ iata, city }) => traffic.has(iata) || city.startsWith('Sa'))
  .map(({ iata, city }) => [iata, { city, hub: hubOf(iata) }]);
const ROWS = { flights, airports, routes };

/** Writes a row to SQLite, or without one deletes it. */
function write(db, table, key, row) {
  const { key: keyColumns, fields } = TABLES[table];
  if (row) {
    const cells = [key, fields.map((field) => row[field])].flat();
    db.run(`REPLACE INTO ${table} VALUES (${cells.map(() => '?')})`, cells);
  } else {
    const matches = keyColumns.map((column) => `${column} = ?`).join(' AND ');
    db.run(`DELETE FROM ${table} WHERE ${matches}`, [key].flat());
  }
}

/** A view's result as SQL would list it: a row for each leaf, after the keys that lead to it. */
function rowsOf(result) {
  if (Array.isArray(result)) return result.map((item) => [item].flat());
  if (result.keySet) {
    return [...result].flatMap(([key, value]) => rowsOf(value).map((row) => [key, row].flat()));
  }
  if (result.toDraft) return rowsOf([...result]);
  return [typeof result === 'object' ? Object.values(result) : [result]];
}

// Most edits fall among a few busy airports, so that they meet each other and change the answers.
const rank = fc.oneof(fc.nat(7), fc.nat(codes.length - 1));
const airport = rank.map((n) => codes[n]);
const orGone = (row) => fc.option(row, { freq: 3 });
const edit = fc.oneof(
  fc.tuple(
    fc.constant('flights'),
    fc.nat(flights.length + 100),
    orGone(fc.record({ origin: airport, destination: airport, delay: fc.nat(400) })),
  ),
  fc
    .tuple(rank, fc.nat(), orGone(fc.constantFrom('San Dimas', 'Santa Fe', 'Salem', 'Boston')))
    .map(([n, pick, city]) => [
      'airports',
      codes[n],
      city && { city, hub: n === 0 ? null : codes[pick % n] },
    ]),
  fc.tuple(fc.constant('routes'), fc.tuple(airport, airport), orGone(fc.constant({ count: 1 }))),
);
const step = fc.oneof(
  { weight: 2, arbitrary: fc.array(edit, { minLength: 1, maxLength: 4 }) },
  fc.array(edit, { minLength: 60, maxLength: 80 }),
  fc.constant('undo'),
);

let views;
let db;

beforeAll(async () => {
  views = await importSample(code);
  db = new (await initSqlJs()).Database();
  db.run('BEGIN');
  for (const [table, { key, fields }] of Object.entries(TABLES)) {
    db.run(`CREATE TABLE ${table} (${key}, ${fields}, PRIMARY KEY (${key}))`);
    for (const [id, row] of ROWS[table]) write(db, table, id, row);
  }
  db.run('CREATE INDEX origins ON flights (origin); CREATE INDEX hubs ON airports (hub); COMMIT');
  return () => db.close();
});

test('the cookbook has a view for each of its dozen queries', () => {
  expect([queries.length, Object.keys(views).length]).toEqual([12, 12]);
});

test('every view gives the answer of SQLite, through random edits and undo', () => {
  const tables = Object.entries(ROWS).map(([table, rows]) => [table, ValueMap.from(rows)]);
  let history = UndoHistory.of(Object.fromEntries(tables));
  const answers = new Map(names.map((name) => [name, new Set()]));

  function compare() {
    for (const { name, sql } of queries) {
      const asText = (rows) => {
        const lines = rows.map((row) => JSON.stringify(row));
        return (/ORDER BY \w+;/.test(sql) ? lines : lines.sort()).join('\n');
      };
      const answer = asText(db.exec(sql)[0].values);
      expect(asText(rowsOf(views[name](history.present))), name).toBe(answer);
      answers.get(name).add(answer);
    }
  }

  compare();
  for (const edits of fc.sample(step, { numRuns: 60, seed: Number(process.env.SEED ?? 1) })) {
    if (edits !== 'undo') {
      db.run('SAVEPOINT step');
      const next = { ...history.present };
      for (const [table, key, row] of edits) {
        write(db, table, key, row);
        next[table] = row ? next[table].set(key, row) : next[table].delete(key);
      }
      history = history.push(next);
    } else if (history.canUndo) {
      db.run('ROLLBACK TO step; RELEASE step');
      history = history.undo();
    }
    compare();
  }
  const neverChanged = names.filter((name) => answers.get(name).size === 1);
  expect(neverChanged).toEqual([]);
});
