// The values that a stream can write as splices on an earlier one, each seen as a flat array of parts.

import { UndoHistory } from '../collections/history/undo-history.js';
import { fieldNames, type Fields } from '../equiv/core/fields.js';
import { kindOf } from '../equiv/structural/kinds.js';

const TAGS = ['Array', 'Object', 'Map', 'Set'] as const;

export type ContainerTag = (typeof TAGS)[number] | 'UndoHistory';

export function containerTagOf(value: unknown): ContainerTag | undefined {
  if (UndoHistory.isUndoHistory(value)) return 'UndoHistory';
  const name = kindOf(value)?.name;
  return TAGS.find((tag) => tag === name);
}

/** The items, or each key and then its value, or the states in the order of time. A new array. */
export function partsOf(container: unknown, tag: ContainerTag): unknown[] {
  const parts: unknown[] = [];
  switch (tag) {
    case 'Array':
    case 'Set':
      return [...(container as Iterable<unknown>)];
    case 'Object':
      for (const name of fieldNames(container as Fields)) {
        parts.push(name, (container as Fields)[name]);
      }
      return parts;
    case 'Map':
      for (const [key, value] of container as Map<unknown, unknown>) parts.push(key, value);
      return parts;
    case 'UndoHistory': {
      const { past, present, future } = container as UndoHistory<unknown>;
      return [...past, present, ...future];
    }
  }
}
