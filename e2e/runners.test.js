// Runs runners/cases.cjs under real Jest and real Vitest, and reads what they print.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { COLLECTIONS } from './support/collections.js';

const local = (path) => fileURLToPath(new URL(path, import.meta.url));

const runners = [
  {
    name: 'Jest',
    args: [local('node_modules/jest/bin/jest.js'), '--config=jest.config.js'],
    heading: /^ {2}● (.+)$/m,
    summary: /Tests: +12 failed, 7 passed, 19 total/,
  },
  {
    name: 'Vitest',
    args: [local('node_modules/vitest/vitest.mjs'), 'run', '--root=.'],
    heading: /^ FAIL .* > (.+)$/m,
    summary: /Tests +12 failed \| 7 passed \(19\)/,
  },
];

describe.each(runners)('$name', ({ args, heading, summary }) => {
  let run;
  let output;
  /** What was printed for each test that failed, up to the excerpt of its source. */
  const failures = new Map();
  const linesOf = (name) =>
    failures
      .get(`fails: ${name}`)
      .split('\n')
      .map((line) => line.trim());

  beforeAll(() => {
    run = spawnSync(process.execPath, args, { cwd: local('runners'), encoding: 'utf8' });
    output = stripVTControlCharacters(run.stdout + run.stderr);
    const [, ...parts] = output.split(heading);
    for (let i = 0; i < parts.length; i += 2)
      failures.set(parts[i], parts[i + 1].split(/^ +\d+ ?\|/m)[0]);
  });

  test('the tests that are meant to fail do, and no others', () => {
    expect(run.status).toBe(1);
    expect(output).toMatch(summary);
    expect([...failures.keys()].filter((name) => !name.startsWith('fails: '))).toEqual([]);
  });

  test('toBeEquivalent prints the report', () => {
    expect(failures.get('fails: toBeEquivalent')).toMatch(
      /1 difference\n +total {3}expected 10, got 10\.5 {3}\(closeTo\(0\.01\)\)\n/,
    );
    expect(failures.get('fails: not')).toContain(
      'expected a difference, but { id: 1 } is equivalent to { id: 1 }',
    );
  });

  test('assertEquivalent prints the report, and points at the line that called it', () => {
    expect(linesOf('assertEquivalent')).toContain('id   expected 2, got 1');
    expect(failures.get('fails: assertEquivalent')).not.toMatch(/undefined|equimap\.cjs/);
  });

  test('a field named "at" is not taken for a frame of the stack', () => {
    expect(linesOf('at')).toContain(
      '.at   expected Any<Number>, got Date(1970-01-01T00:00:00.000Z)',
    );
  });

  test('a huge value gives a short failure', () => {
    expect(linesOf('huge')).toContain('… and 99,981 more');
    expect(failures.get('fails: huge').length).toBeLessThan(2000);
  });

  test('a failure of toEqual inside an object shows entries', () => {
    expect(failures.get('fails: nested')).toMatch(/"ann",\n *- +2,\n *\+ +1,/);
    expect(failures.get('fails: nested')).not.toMatch(/root|store/);
  });

  test.each(COLLECTIONS)('a failure of toEqual on a $name shows entries, not nodes', ({ name }) => {
    const failure = failures.get(`fails: ${name}`);
    expect(failure).toMatch(/^ *- +"plum",$/m);
    expect(failure).toMatch(/^ *\+ +"pear",$/m);
    expect(failure).not.toMatch(/root|store|View|Slot/);
  });
});
