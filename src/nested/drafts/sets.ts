// Drafts of this library's sets. A member is a key, and so never a draft.

import type { Keyed } from '../../collections/core/keyed.js';
import { DRAFT } from '../../equiv/core/token.js';
import { KeyedDraft, KeyedState } from './keyed.js';
import { call, lend } from './object-draft.js';
import { stateOf } from './state.js';

export const SET_ALGEBRA = [
  ...['union', 'intersection', 'difference', 'symmetricDifference'],
  ...['isSubsetOf', 'isSupersetOf', 'isDisjointFrom'],
];

export class SetState extends KeyedState<Keyed<'set'>> {
  protected makeDraft(): object {
    return new SetDraft(this);
  }

  build(): Keyed<'set'> {
    return this.baseOr(this.version);
  }
}

class SetDraft extends KeyedDraft<SetState> {
  [Symbol.iterator](): Iterator<unknown> {
    return this[DRAFT].live.version.keys();
  }
}

lend(SetDraft, ['add', 'addAll', 'toggle'], (state, name, args) => state.advance(name, args));
const reads = [
  ...['values', 'entries', 'forEach', 'find', 'some', 'every', 'reduce'],
  ...['first', 'last', 'at', 'slice', 'floor', 'ceiling', 'range'],
  ...['filter', 'partition', 'map', 'toArray', 'toNative', 'toValueSet', 'toDraft'],
  'asReadonlySet',
];
lend(SetDraft, reads, (state, name, args) => call(state.version, name, args));
lend(SetDraft, SET_ALGEBRA, (state, name, [other]) =>
  call(state.version, name, [stateOf(other)?.current ?? other]),
);
