import { existsSync, readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Suite } from '../harness/index.js';
import { inBench } from './paths.js';

export interface NamedSuite extends Suite {
  name: string;
}

export const fileOfSuite = (name: string) => inBench('suites', name, 'suite.ts');

/** These lead the run and the page. The others follow by name. */
const FIRST = ['mixed', 'mixed-sorted', 'core', 'sorted', 'versions', 'equals'];

/** Every folder of bench/suites that has a suite.ts. */
export function findSuites(): Promise<NamedSuite[]> {
  const names = new Set([...FIRST, ...readdirSync(inBench('suites'))]);
  const load = async (name: string) => {
    const module = await import(pathToFileURL(fileOfSuite(name)).href);
    return { ...module.default, name };
  };
  return Promise.all([...names].filter((name) => existsSync(fileOfSuite(name))).map(load));
}
