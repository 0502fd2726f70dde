import { collectionKind, isCollection, type Collection } from '../collections/collection.js';

/** The pairs that are being compared. A runner forgets its own on each call of `equals`. */
const inProgress: (readonly [Collection, Collection])[] = [];

/**
 * Makes `toEqual` and its kin compare this library's collections by class, strategy and entries.
 * Values compare as the runner compares them. Costs only what the two do not share.
 * @example expect.addEqualityTesters([equalityTester])
 */
export function equalityTester<Tester extends { readonly name: string }>(
  this: { equals(a: unknown, b: unknown, testers?: Tester[], strict?: boolean): boolean },
  a: unknown,
  b: unknown,
  testers?: Tester[],
): boolean | undefined {
  if (!isCollection(a) || !isCollection(b)) return undefined;
  if (a.kind !== b.kind) return false;
  if (inProgress.some(([first, second]) => first === a && second === b)) return true;
  // Neither runner tells a tester that `toStrictEqual` is asking, but both add this one for it.
  const strict = testers?.some(({ name }) => name === 'typeEquality');
  inProgress.push([a, b]);
  try {
    return collectionKind(a).equals(a, b, (ours, theirs) =>
      this.equals(ours, theirs, testers, strict),
    );
  } finally {
    inProgress.pop();
  }
}
