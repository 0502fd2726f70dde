// What the drafts of this library's maps and sets have in common.

import type { Keyed } from '../../collections/core/keyed.js';
import { areSame } from '../../containers/interchangeable.js';
import { isIdentical } from '../../contracts.js';
import { DRAFT, reveal } from '../../equiv/core/token.js';
import { call, CollectionDraft, lend } from './object-draft.js';
import { DraftState } from './state.js';

/** The state of a map or a set, which goes from version to version. */
export abstract class KeyedState<C extends Keyed> extends DraftState<C> {
  version: C = this.base;

  /** Goes on from what one of the version's methods gives, and returns the draft. */
  advance(name: string, args: unknown[]): object {
    this.version = call(this.version, name, args) as C;
    this.markChanged();
    return this.draft;
  }

  /** The base if a version has come back to the same entries, and else that version. */
  protected baseOr(version: C): C {
    const { base } = this;
    if (version === base || !base.kind.equals(base, version, isIdentical)) return version;
    // A key that was deleted may have come back in another form that the strategy calls equal.
    const hasSameKeys = base.kind.pair(base, version, {
      both: (ours, _, theirs) => ours === theirs || areSame(reveal(ours), reveal(theirs)),
    });
    return hasSameKeys ? base : version;
  }
}

export class KeyedDraft<State extends KeyedState<Keyed>> extends CollectionDraft<State> {
  get size(): number {
    return this[DRAFT].live.version.size;
  }

  has(key: unknown): boolean {
    return this[DRAFT].live.version.has(key);
  }

  get equiv(): unknown {
    return (this[DRAFT].live.base as { equiv?: unknown }).equiv;
  }
}

lend(KeyedDraft, ['getKey', 'keys', 'indexOf'], (state, name, args) =>
  call(state.version, name, args),
);
lend(
  KeyedDraft,
  ['delete', 'deleteAll', 'deleteFirst', 'deleteLast', 'clear'],
  (state, name, args) => state.advance(name, args),
);
