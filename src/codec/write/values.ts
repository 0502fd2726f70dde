// How each value that is no map, set or list of ours is written.

import { isDraft } from '../../collections/collection.js';
import { UndoHistory } from '../../collections/history/undo-history.js';
import { describe, formatStep } from '../../equiv/core/errors.js';
import { fieldNames, setField, type Fields } from '../../equiv/core/fields.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { ARRAY, kindOf, PLAIN } from '../../equiv/structural/kinds.js';
import { MAX_ELEMENTS } from '../../equiv/structural/list.js';
import { partsOf, type ContainerTag } from '../parts.js';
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
function fixed(node: object): Recipe {
  return { parts: [], step: formatStep, assemble: () => node };
}

function holding(value: unknown, step: string, tag: string, fields?: Fields): Recipe {
  return {
    parts: [value],
    step: () => step,
    assemble: ([node]) => tagged(tag, { ...fields, value: node }),
  };
}

/** The step from a container to the part at a position of `partsOf`. */
export function stepInto(container: object, tag: ContainerTag, position: number): string {
  const key = () => partsOf(container, tag)[position & ~1];
  switch (tag) {
    case 'Array':
      return formatStep(position);
    case 'Set':
      return memberStep(position);
    case 'Object':
      return formatStep(key() as PropertyKey);
    case 'Map':
      return position % 2 ? valueStep(key()) : memberStep(position >> 1);
    case 'UndoHistory': {
      const ahead = position - (container as UndoHistory<unknown>).undoCount;
      return ahead < 0 ? `.past[${position}]` : ahead > 0 ? `.future[${ahead - 1}]` : '.present';
    }
  }
}

/** A field of a plain object or an array, if that is what `holder` is. */
function fieldOf(holder: unknown, name: PropertyKey): unknown {
  const kind = kindOf(holder);
  return kind === PLAIN || kind === ARRAY ? (holder as Fields)[name] : undefined;
}

// Arrays and records are most of any data, so their recipes are classes, which need no closures.

class ArrayRecipe implements Recipe {
  constructor(readonly parts: unknown[]) {}

  step(index: number): string {
    return formatStep(index);
  }

  forerunner(index: number, ofWhole: unknown): unknown {
    return fieldOf(ofWhole, index);
  }

  assemble(nodes: unknown[]): object {
    return nodes;
  }
}

class RecordRecipe implements Recipe {
  readonly parts: unknown[];

  constructor(
    record: Fields,
    private readonly names: PropertyKey[],
  ) {
    this.parts = names.map((name) => record[name]);
  }

  step(index: number): string {
    return formatStep(this.names[index]);
  }

  forerunner(index: number, ofWhole: unknown): unknown {
    return fieldOf(ofWhole, this.names[index]);
  }

  assemble(nodes: unknown[]): object {
    const node: Fields = {};
    for (let i = 0; i < nodes.length; i++) setField(node, this.names[i], nodes[i]);
    return node;
  }
}

function entriesRecipe(container: object, tag: 'Object' | 'Map' | 'Set'): Recipe {
  const parts = partsOf(container, tag);
  const originals = parts.slice();
  return {
    parts,
    step: (index) => stepInto(container, tag, index),
    forerunner(index, ofWhole) {
      const key = originals[index & ~1];
      if (tag === 'Object') return fieldOf(ofWhole, key as PropertyKey);
      return kindOf(ofWhole)?.name === 'Map' && (ofWhole as Map<unknown, unknown>).get(key);
    },
    assemble: (entries) => tagged(tag, { entries }),
  };
}

const isUnfitForJson = (name: PropertyKey) =>
  typeof name === 'symbol' || name === TAG || name === MARK;

function objectRecipe(object: Fields): Recipe {
  const names = fieldNames(object);
  if (names.some(isUnfitForJson)) return entriesRecipe(object, 'Object');
  return new RecordRecipe(object, names);
}

const limitOf = ({ limit }: UndoHistory<unknown>) => (limit === Infinity ? undefined : limit);

/** What a history has besides its states. */
export function placeOf(history: UndoHistory<unknown>): Fields {
  return { limit: limitOf(history), at: history.undoCount };
}

/** The forerunner of a state: the last present, or else its neighbour in time. */
export function earlierState(history: UndoHistory<unknown>, index: number, ofWhole: unknown) {
  const { past, present, future, undoCount } = history;
  const earlier = UndoHistory.isUndoHistory(ofWhole) ? ofWhole : undefined;
  if (earlier && index === undoCount) return earlier.present;
  if (index === 0) return earlier?.canUndo ? earlier.past[0] : earlier?.present;
  if (index <= undoCount) return past[index - 1];
  return index === undoCount + 1 ? present : future[index - undoCount - 2];
}

function historyRecipe(history: UndoHistory<unknown>): Recipe {
  const now = history.undoCount;
  return {
    // In the order of time, so that each version follows its nearest relative.
    parts: partsOf(history, 'UndoHistory'),
    step: (index) => stepInto(history, 'UndoHistory', index),
    forerunner: (index, ofWhole) => earlierState(history, index, ofWhole),
    assemble: (nodes) =>
      tagged('UndoHistory', {
        limit: limitOf(history),
        past: nodes.slice(0, now),
        present: nodes[now],
        future: nodes.slice(now + 1),
      }),
  };
}

function builtInRecipe(value: object, tag: string, { maxLength }: Settings): Recipe | undefined {
  try {
    if (tag === 'Map' || tag === 'Set') return entriesRecipe(value, tag);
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

/** Comes before any copy, as a sparse array can have any length. */
export function checkLength({ length }: unknown[], context: Context): void {
  if (length > MAX_ELEMENTS) {
    throw new Refusal('it is longer than 2 ** 27 elements. Keep sparse data in a Map.');
  }
  context.checkRoom(length);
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
    checkLength(value as unknown[], context);
    return new ArrayRecipe([...(value as unknown[])]);
  }
  if (UndoHistory.isUndoHistory(value)) return historyRecipe(value);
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
