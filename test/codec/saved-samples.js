// What the files in samples/ with lists, a stream and a journal hold. They are never written again.

import { ValueList } from 'equimap/list';
import { change, firstState } from './states.js';
import { range, versionsOf } from './support.js';

export function lists() {
  const first = ValueList.from(range(200));
  const edit = (list, i) => list.insert(i, { i }).delete(150 - i);
  return [ValueList.empty(), ...versionsOf(first, 4, edit), first.slice(3, 190)];
}

/** Every sort of edit, with a long text in between, after which the reader is told to forget. */
export function states() {
  const next = (state, i) => ({ ...change(state, i, i), note: i === 9 && 'x'.repeat(50_000) });
  return versionsOf(firstState(40), 30, next);
}
