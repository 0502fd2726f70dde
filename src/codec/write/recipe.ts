import type { Fields } from '../../equiv/core/fields.js';
import type { Rule } from '../../equiv/core/rule.js';
import { TAG } from '../format.js';
import type { Settings } from '../options.js';
import { spellKey } from '../spell-key.js';

/** Values that have to be visited, in a new array that the writer may overwrite. */
interface Parts {
  readonly parts: unknown[];
  /** The step from the whole to a part, for an error's path. */
  step(index: number): string;
}

/** How to write one value. */
export interface Recipe extends Parts {
  /** Makes its node from the nodes of its parts. Runs only when all the data has been visited. */
  assemble(nodes: unknown[]): unknown;
  /** Runs as soon as its parts have been visited. */
  finish?(): void;
}

/** Values to visit before the recipe can be chosen. */
export interface Preparation extends Parts {
  recipe(): Recipe;
}

/** What recipes may ask of the document that is being written. */
export interface Context {
  readonly settings: Settings;
  /** A strategy's index in the document, or `undefined` for `Eq.structural`. */
  strategy(rule: Rule): number | undefined;
}

/** A tagged node, without the fields that are `undefined`. */
export function tagged(tag: string, fields: Fields): Fields {
  const node: Fields = { [TAG]: tag };
  for (const name of Object.keys(fields)) if (fields[name] !== undefined) node[name] = fields[name];
  return node;
}

export const memberStep = (index: number) => `.keys()[${index}]`;

export const valueStep = (key: unknown) => `.get(${spellKey(key)})`;
