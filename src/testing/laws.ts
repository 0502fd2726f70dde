import { describe } from '../equiv/core/errors.js';
import { ruleOf } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import { reveal } from '../equiv/core/token.js';
import type { Strategy } from '../equiv/core/types.js';

/** What collections rely on a strategy for. */
export type Law =
  | 'reflexive'
  | 'symmetric'
  | 'transitive'
  | 'hash'
  | 'order'
  | 'order-antisymmetric'
  | 'order-transitive'
  | 'snapshot';

/** A law that a strategy breaks, with the values that show it. */
export interface Violation<T = unknown> {
  readonly law: Law;
  readonly values: readonly T[];
}

/** Whether something holds between the samples at two indices. */
type Relation = (i: number, j: number) => boolean;

/**
 * The laws that a strategy breaks on these samples, each with the first values that show it.
 * Costs O(n²) calls of the strategy, and O(n³) steps at worst.
 * @example checkLaws(money, [euros(1), euros(1), dollars(1)]) // []
 */
export function checkLaws<T>(equiv: Strategy<NoInfer<T>>, samples: Iterable<T>): Violation<T>[] {
  const rule = ruleOf(equiv, 'The first argument of checkLaws');
  if (typeof samples?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`checkLaws takes an array of samples, but got ${describe(samples)}.`);
  }
  const values = [...samples];
  const violations: Violation<T>[] = [];
  const record = (law: Law, indices?: number[]) => {
    if (indices) violations.push({ law, values: indices.map((index) => values[index]) });
  };
  const checkPairs = (law: Law, broken: Relation) => record(law, findPair(values.length, broken));
  const table = <R>(of: (a: T, b: T) => R) => values.map((a) => values.map((b) => of(a, b)));

  const equal = table((a, b) => rule.equals(a, b));
  const irreflexive = equal.findIndex((row, i) => !row[i]);
  if (irreflexive >= 0) record('reflexive', [irreflexive]);
  checkPairs('symmetric', (i, j) => equal[i][j] && !equal[j][i]);
  record('transitive', findBrokenChain(equal));

  if (!rule.lacks('hash', new Set())) {
    // Twice, so that one sample is enough to show a hash that changes from call to call.
    const [first, second] = [0, 1].map(() => values.map((value) => rule.hash(value)));
    checkPairs('hash', (i, j) => equal[i][j] && first[i] !== second[j]);
  }
  if (rule.ordered) {
    const sign = table((a, b) => Math.sign(rule.compare(a, b)));
    checkPairs('order', (i, j) => equal[i][j] !== (sign[i][j] === 0));
    checkPairs('order-antisymmetric', (i, j) => sign[i][j] !== -sign[j][i]);
    record('order-transitive', findBrokenChain(sign.map((row) => row.map((order) => order <= 0))));
  }
  // A value that is unequal to itself is unequal to any snapshot, which says nothing new.
  const unfaithful = findBadSnapshot(
    rule,
    values.filter((_, i) => equal[i][i]),
  );
  return unfaithful ? [...violations, { law: 'snapshot', values: unfaithful }] : violations;
}

function findPair(count: number, broken: Relation): number[] | undefined {
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) if (broken(i, j)) return [i, j];
  }
  return undefined;
}

/** Three indices where the first relates to the second and that to the third, but no further. */
function findBrokenChain(related: readonly boolean[][]): number[] | undefined {
  const beyond = (i: number, j: number) =>
    related[j].findIndex((holds, k) => holds && k !== i && !related[i][k]);
  const pair = findPair(related.length, (i, j) => related[i][j] && beyond(i, j) >= 0);
  return pair && [...pair, beyond(pair[0], pair[1])];
}

/** A key and its snapshot, where a lookup of the key would miss what is stored or handed out. */
function findBadSnapshot<T>(rule: Rule, keys: readonly T[]): T[] | undefined {
  for (const key of keys) {
    const token = rule.snapshot(key);
    const copy = reveal(token) as T;
    if (!standsFor(rule, token, key) || !standsFor(rule, copy, key)) return [key, copy];
  }
  return undefined;
}

function standsFor(rule: Rule, copy: unknown, key: unknown): boolean {
  if (!rule.equals(key, copy) || !rule.equals(copy, key)) return false;
  // A hash or an order that disagrees on the key alone breaks a law of its own, and not this one.
  const agrees = (holds: (other: unknown) => boolean) => holds(copy) || !holds(key);
  const hashed = !rule.lacks('hash', new Set());
  return (
    (!hashed || agrees((other) => rule.hash(other) === rule.hash(key))) &&
    (!rule.ordered || agrees((other) => rule.compare(key, other) === 0))
  );
}
