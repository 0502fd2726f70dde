import type { Steps } from '../../containers/errors.js';
import { MISSING } from '../../contracts.js';
import type { Delta } from '../delta.js';
import type { Scope } from '../rules.js';

/** What one side has of a disputed item. */
export interface Claim {
  /** None if the side removed it. */
  readonly items: readonly unknown[];
  /** Whether these are other items than those of the base. */
  readonly isNew: boolean;
  /** The gap that the side moved it to, or else added it in. */
  readonly gap?: number | undefined;
  /** Its path on that side, where it went to another list. */
  readonly path?: Steps;
}

/** Items of a list on which the two sides disagree. */
export interface Dispute {
  /** The path to the first in the base, or to their gap. */
  readonly path: Steps;
  readonly base: readonly unknown[];
  readonly ours: Claim;
  readonly theirs: Claim;
}

/** The items to put at each side's place for them. */
export type Verdict = [ours: readonly unknown[], theirs: readonly unknown[]];

/** What becomes of the places that both sides changed in different ways. */
export interface Policy {
  /** Whether their edit always holds, and nobody is asked, as in `rebase`. */
  readonly theirsWins: boolean;
  /** The value to keep where their delta cannot be applied to ours, or `MISSING`, or `Several`. */
  settle(delta: Delta, ours: unknown, path: Steps): unknown;
  settleItems(dispute: Dispute): Verdict;
}

/** Any number of items to take the place of one. */
export class Several {
  constructor(readonly items: readonly unknown[]) {}
}

/** Keeps ours, and tells nobody. */
export const KEEP_OURS: Policy = {
  theirsWins: false,
  settle: (_, ours) => ours,
  settleItems: ({ ours }) => [ours.items, []],
};

/** A merge in progress, as the code for lists sees it. */
export interface Merger {
  readonly policy: Policy;
  /** The steps to the value in hand. Indexes are those of the base. */
  path: unknown[];
  /** Our value, or `MISSING`, with their changes. */
  apply(delta: Delta, ours: unknown): unknown;
  applyAt(step: unknown, delta: Delta, ours: unknown): unknown;
  settle(delta: Delta, ours: unknown): unknown;
  /** `scope` is the list's, and `id` the identity of the item if the dispute is over one. */
  settleItems(dispute: Dispute, scope: Scope, id: unknown): Verdict;
  /** A merge of its own under another policy. */
  with(policy: Policy): Merger;
}

/** The items that a merged value stands for. */
export function itemsIn(value: unknown): readonly unknown[] {
  if (value instanceof Several) return value.items;
  return value === MISSING ? [] : [value];
}
