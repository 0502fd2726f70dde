// How each value that is no map or set is written.

import { isDraft } from '../../collections/collection.js';
import type { UndoHistory } from '../../collections/history/undo-history.js';
import { describe, formatStep } from '../../equiv/core/errors.js';
import { fieldNames, setField, type Fields } from '../../equiv/core/fields.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { ARRAY, kindOf, PLAIN } from '../../equiv/structural/kinds.js';
import { messageOf, Refusal, tooLong } from '../errors.js';
import { isJsonAtom, MARK, TAG } from '../format.js';
import { leafTagged } from '../leaves.js';
import type { Settings } from '../options.js';
import { memberStep, tagged, valueStep, type Context, type Recipe } from './recipe.js';

const BOXES = ['Boolean', 'Number', 'BigInt', 'String', 'Symbol'];

export function primitiveNode(value: unknown): unknown {
  if (isJsonAtom(value)) return value;
  const tag = typeof value;
  return tagged(tag, { value: leafTagged(tag)?.write(value as never) });
}

/** The recipe for a value without parts. */
export function fixed(node: unknown): Recipe {
  return { parts: [], step: formatStep, assemble: () => node };
}

function holding(value: unknown, step: string, tag: string, fields?: Fields): Recipe {
  return {
    parts: [value],
    step: () => step,
    assemble: ([node]) => tagged(tag, { ...fields, value: node }),
  };
}

export function listing(tag: string, parts: unknown[], step: Recipe['step']): Recipe {
  return { parts, step, assemble: (entries) => tagged(tag, { entries }) };
}

function objectRecipe(object: Fields): Recipe {
  const names = fieldNames(object);
  if (names.some((name) => typeof name === 'symbol' || name === TAG || name === MARK)) {
    const parts = names.flatMap((name) => [name, object[name]]);
    return listing('Object', parts, (index) => formatStep(names[index >> 1]));
  }
  return {
    parts: names.map((name) => object[name]),
    step: (index) => formatStep(names[index]),
    assemble(nodes) {
      const node: Fields = {};
      names.forEach((name, i) => setField(node, name, nodes[i]));
      return node;
    },
  };
}

function mapRecipe(entries: readonly (readonly unknown[])[]): Recipe {
  const step = (i: number) => (i % 2 ? valueStep(entries[i >> 1][0]) : memberStep(i >> 1));
  return listing('Map', entries.flat(), step);
}

export function historyRecipe({ past, present, future, limit }: UndoHistory<unknown>): Recipe {
  const now = past.length;
  return {
    // In the order of time, so that each version follows its nearest relative.
    parts: [...past, present, ...future],
    step: (i) => (i < now ? `.past[${i}]` : i > now ? `.future[${i - now - 1}]` : '.present'),
    assemble: (nodes) =>
      tagged('UndoHistory', {
        limit: limit === Infinity ? undefined : limit,
        past: nodes.slice(0, now),
        present: nodes[now],
        future: nodes.slice(now + 1),
      }),
  };
}

function builtInRecipe(value: object, tag: string, { maxLength }: Settings): Recipe | undefined {
  try {
    if (tag === 'Map') return mapRecipe([...(value as Map<unknown, unknown>)]);
    if (tag === 'Set') return listing(tag, [...(value as Set<unknown>)], memberStep);
    if (BOXES.includes(tag)) return holding(value.valueOf(), '', 'Boxed');
    if ((value as ArrayBuffer).byteLength > maxLength) throw tooLong(maxLength);
    const leaf = leafTagged(tag);
    return leaf && fixed(tagged(tag, { value: leaf.write(value as never) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    // A detached buffer, or a proxy that the engine's own methods do not take.
    throw new Refusal(`this ${tag} cannot be read. ${messageOf(error)}`);
  }
}

export function recipeFor(value: object, context: Context): Recipe {
  const { classes, classNames } = context.settings;
  const name = classNames.get(Object.getPrototypeOf(value));
  if (name !== undefined) {
    return holding(classes.get(name)!.encode(value), '', 'Instance', { class: name });
  }

  const kind = kindOf(value);
  if (kind === PLAIN) return objectRecipe(value as Fields);
  if (kind === ARRAY) {
    return { parts: [...(value as unknown[])], step: formatStep, assemble: (nodes) => nodes };
  }
  const builtIn = kind && builtInRecipe(value, kind.name, context.settings);
  if (builtIn) return builtIn;

  if (value instanceof Wrapper) {
    const strategy = context.strategy(value.rule);
    return holding(value.value, '.value', 'Wrapped', { strategy });
  }
  if (typeof value === 'function') throw new Refusal('it is a function. Leave it out.');
  if (isDraft(value)) throw new Refusal('it is a draft. Write what done() returns.');
  const what = Array.isArray(value) ? `an instance of ${value.constructor.name}` : describe(value);
  throw new Refusal(
    `it is ${what}, whose class is not registered. ` +
      'Pass { classes: { Name: { type, encode, decode } } }, in writing and in reading.',
  );
}
