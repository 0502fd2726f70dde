// Runs runners/cases.cjs under real Jest and Vitest 3, 4 and 5, and reads what they print.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../test/types/compiler.js';
import { install } from './runners/project.js';
import { COLLECTIONS } from './support/collections.js';

const local = (path) => fileURLToPath(new URL(path, import.meta.url));

const vitest = {
  heading: /^ FAIL .* > (.+)$/m,
  summary: /Tests +12 failed \| 11 passed \(23\)/,
};

const runners = [
  {
    name: 'Jest',
    args: [local('node_modules/jest/bin/jest.js'), '--config=jest.config.js'],
    heading: /^ {2}● (.+)$/m,
    summary: /Tests: +12 failed, 11 passed, 23 total/,
  },
  {
    ...vitest,
    name: 'Vitest 4',
    args: [local('node_modules/vitest/vitest.mjs'), 'run', '--root=.'],
  },
  ...[3, 5].map((major) => ({
    ...vitest,
    name: `Vitest ${major}`,
    args: ['../node_modules/vitest/vitest.mjs', 'run', '--root=.'],
    // Vitest 5 cannot print a failure before Node 22.
    skip: major === 5 && parseInt(process.versions.node) < 22,
    prepare: () => install(`vitest-${major}`),
  })),
];

describe.each(runners)('$name', ({ args, heading, summary, prepare, skip }) => {
  if (skip) return void test.skip('needs a later Node');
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
    const cwd = prepare?.() ?? local('runners');
    run = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    output = stripVTControlCharacters(run.stdout + run.stderr);
    const [, ...parts] = output.split(heading);
    // Vitest prints one failure under all the tests that had the same message.
    for (let i = parts.length - 2, text; i >= 0; i -= 2) {
      if (parts[i + 1].trim() !== '') [text] = parts[i + 1].split(/^ +\d+ ?\|/m);
      failures.set(parts[i], text);
    }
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
    expect(failures.get('fails: nested')).not.toMatch(/root|backend/);
  });

  test.each(COLLECTIONS)('a failure of toEqual on a $name shows entries, not nodes', ({ name }) => {
    const failure = failures.get(`fails: ${name}`);
    expect(failure).toMatch(/^ *- +"plum",$/m);
    expect(failure).toMatch(/^ *\+ +"pear",$/m);
    expect(failure).not.toMatch(/root|backend|View|Slot/);
  });
});

test.each([3, 5])(
  'the types of equimap/vitest hold on Vitest %i',
  (major) => {
    const folder = install(`vitest-${major}`);
    const files = ['testing.test-d.ts', '../node_modules/equimap/dist/node/vitest.d.ts'].map(
      (file) => join(folder, file),
    );
    expect(files.flatMap(compile(files))).toEqual([]);
  },
  180_000,
);
