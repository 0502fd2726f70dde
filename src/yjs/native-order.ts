// Equality ignores the order of a native Map or Set, so a diff does too. But people see that order.

import type { Move, TrackedChange } from '../changes/change.js';
import { diffDeep } from '../changes/diff.js';
import { applyChanges } from '../changes/patch.js';
import { readRules, type Rules } from '../changes/rules.js';
import { commonContainer } from '../containers/container-of.js';
import type { Container } from '../containers/container.js';
import type { Steps } from '../containers/errors.js';
import { nativeMaps, nativeSets } from '../containers/native.js';

export const isNative = (container: Container) =>
  container === nativeMaps || container === nativeSets;

/** The moves that are still to be made once `changes` have turned `before` into `after`. */
export function nativeMoves(
  before: unknown,
  changes: TrackedChange[],
  after: unknown,
  rules: Rules,
): Move[] {
  return movesBelow(applyChanges(before, changes, readRules(rules, 'bind')), after, []);
}

/** The two values are equal, so their parts lie at the same steps. */
function movesBelow(a: unknown, b: unknown, path: Steps): Move[] {
  const container = a === b ? undefined : commonContainer(a, b);
  const pairs = container?.shape === 'history' ? undefined : container?.pair(a, b);
  if (pairs === undefined) return [];
  const inner = pairs.flatMap(({ step, before, after }) =>
    movesBelow(before, after, [...path, step]),
  );
  if (!isNative(container!)) return inner;
  const indexes = new Map(Array.from((a as Set<unknown>).keys(), (key, index) => [key, index]));
  const order = Array.from((b as Set<unknown>).keys(), (key) => indexes.get(key));
  const own = diffDeep<unknown>([...indexes.values()], order, {}).flatMap((move) =>
    move.kind === 'moved' ? { ...move, path, to: { path, index: move.to.index } } : [],
  );
  return [...inner, ...own];
}
