import { formatKey } from '../../containers/path-text.js';
import type { Fields } from '../../equiv/core/fields.js';
import type { Rule } from '../../equiv/core/rule.js';
import { TAG } from '../format.js';
import type { Settings } from '../options.js';
import type { Filling } from '../work/rehearsal.js';

/** Values that have to be visited, in a new array in which the walk puts their nodes. */
interface Parts {
  readonly parts: unknown[];
  /** The step from the whole to a part, for an error's path. */
  step(index: number): string;
  /** In a stream, a part's forerunner, given that of the whole: what was in its place before. */
  forerunner?(index: number, ofWhole: unknown): unknown;
}

/** How to write one value. */
export interface Recipe extends Parts {
  /** Makes its node from the nodes of its parts. */
  assemble(nodes: unknown[]): object;
}

/** Values to visit before the recipe can be chosen. */
export interface Preparation extends Parts {
  recipe(): Recipe;
}

/** What recipes may ask of the text that is being written. */
export interface Context {
  readonly settings: Settings;
  /** Whether a later text may build on this one. */
  readonly isStream: boolean;
  /** A strategy's index in the text, or `undefined` for `Eq.structural`. */
  strategy(rule: Rule): number | undefined;
  /** Notes keys that a reader will have to file. */
  noteKeys(rule: Rule, keys: readonly unknown[]): void;
  /** Notes a collection that a reader will have to fill, once its parts are written. */
  noteFilling(filling: Filling): void;
  /** Notes that the text has a tag that this version of the format brought in. */
  noteVersion(version: number): void;
  /** Refuses so many more characters or parts, if the text has no room for them. */
  checkRoom(length: number): void;
}

/** A tagged node, without the fields that are `undefined`. */
export function tagged(tag: string, fields: Fields): Fields {
  const node: Fields = { [TAG]: tag };
  for (const name of Object.keys(fields)) if (fields[name] !== undefined) node[name] = fields[name];
  return node;
}

export const memberStep = (index: number) => `.keys()[${index}]`;

export const valueStep = (key: unknown) => `.get(${formatKey(key)})`;
