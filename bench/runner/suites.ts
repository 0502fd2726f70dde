import { existsSync, readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Suite } from '../harness/index.js';
import { inBench } from './paths.js';

export interface NamedSuite extends Suite {
  name: string;
}

export const fileOfSuite = (name: string) => inBench('suites', name, 'suite.ts');

/** Every folder of bench/suites that has a suite.ts, with the core suite first. */
export function findSuites(): Promise<NamedSuite[]> {
  const names = new Set(['core', ...readdirSync(inBench('suites'))]);
  const load = async (name: string) => {
    const module = await import(pathToFileURL(fileOfSuite(name)).href);
    return { ...module.default, name };
  };
  return Promise.all([...names].filter((name) => existsSync(fileOfSuite(name))).map(load));
}
