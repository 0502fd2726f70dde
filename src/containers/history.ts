// An undo history has one step, 'present'.

import type { UndoHistory } from '../collections/history/undo-history.js';
import { isIdentical, MISSING } from '../contracts.js';
import { equals } from '../equiv/structural/default.js';
import { VersionEditor, type Table } from './container.js';

type History = UndoHistory<unknown>;

export const histories: Table<History> = {
  shape: 'history',
  get: (history, step) => (step === 'present' ? history.present : MISSING),
  // Only a conflict that is resolved to `undefined` gets here with `MISSING`.
  set: (history, _, present) => history.replace(present === MISSING ? undefined : present),
  refuse: (_, step) =>
    step === 'present'
      ? 'cannot be removed, as a history always has a present. Set it instead.'
      : "cannot be set. A path goes through an UndoHistory by 'present' only.",
  entries: (history) => [['present', history.present]],
  open: (history) => new VersionEditor(histories, history),
  pair(a, b) {
    if (!a.kind.equals(a.replace(b.present), b, equals)) return undefined;
    const [before, after] = [a.present, b.present];
    return isIdentical(before, after) ? [] : [{ step: 'present', before, after }];
  },
};
