import { describe, expect, inject, test } from 'vitest';
import { entryPoints, specifierOf } from '../project.js';
import { HOSTS } from './hosts.js';

/** All but those for Node's files and for Vitest. A new one fails until it has a file of checks. */
const portable = entryPoints.filter((name) => name !== 'node' && name !== 'vitest');

describe.each(Object.entries(HOSTS[inject('engine')]))('%s', (_, run) => {
  test.each(portable.map((entry) => [specifierOf(entry), entry]))('%s', async (_, entry) => {
    const outcomes = Object.entries(await run(entry));
    expect(outcomes).not.toEqual([]);
    expect(outcomes.filter(([, outcome]) => outcome !== 'passed')).toEqual([]);
  });
});
