import { compareAtoms, hashAtom, isObject, sameAtom } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import { Descent } from '../core/descent.js';
import type { Rule, RuleShape } from '../core/rule.js';
import { GAVE_UP, MAX_PARTS, quickCompare } from './quick.js';
import { Reading, readingOf, readKey, type KeyReader } from './reading.js';
import { tokensMayHaveSymbols } from './record.js';
import { Structural } from './structural.js';

/**
 * `Structural` with its fast paths: reading.ts for one key, and quick.ts for a pair of values. All
 * but `equals` take them only at the top of a key, because below it the walk has to count every
 * level. They call the walk themselves, and not through `super`, to save a stack frame at each level.
 *
 * A `Reading` may take the place of a key in `hash`, and of the first side in `matches` and `compare`.
 */
export class QuickStructural extends Structural implements KeyReader {
  override get shape(): RuleShape {
    return 'structural';
  }

  // `enableJit` puts generated code in front of these two.

  read(key: object, room: number): Reading | undefined {
    return readKey(this, key, room);
  }

  quickCompare(a: object, b: object, unknownSides: number): number | typeof GAVE_UP {
    return quickCompare(a, b, unknownSides);
  }

  override equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.#equals(a, b, 2, walk);
  }

  override matches(probe: unknown, token: unknown): boolean {
    if (probe instanceof Reading) {
      return probe.isWhole() ? probe.matches(token) : this.matches(probe.key, token);
    }
    return this.#equals(probe, token, tokensMayHaveSymbols() ? 2 : 1);
  }

  override sameToken(a: unknown, b: unknown): boolean {
    return this.#equals(a, b, tokensMayHaveSymbols() ? 2 : 0);
  }

  #equals(a: unknown, b: unknown, unknownSides: number, walk?: Comparison): boolean {
    if (a === b) return true;
    if (!isObject(a) || !isObject(b)) return sameAtom(a, b);
    const known = walk?.verdict(this, a, b);
    if (known !== undefined) return known;
    const order = quickCompare(a, b, unknownSides, false);
    return order === GAVE_UP ? super.equals(a, b, walk) : order === 0;
  }

  override hash(value: unknown, walk?: Descent): number {
    if (!isObject(value)) return hashAtom(value);
    const reading = walk ? undefined : readingOf(this, value);
    return reading ? reading.hash() : (walk ?? new Descent()).visit(this, this.hashInside, value);
  }

  override compare(a: unknown, b: unknown, walk?: Descent): number {
    if (a instanceof Reading) a = a.data();
    if (!isObject(a) || !isObject(b)) return compareAtoms(a, b);
    if (a === b) return 0;
    const order = walk ? GAVE_UP : this.quickCompare(a, b, 2);
    return order === GAVE_UP
      ? (walk ?? new Descent()).visit(this, this.compareInside, a, b)
      : order;
  }

  override snapshot(value: unknown, walk?: Descent): unknown {
    if (!isObject(value)) return value;
    const reading = walk ? undefined : this.prepare(value);
    return reading
      ? finishToken(reading)
      : (walk ?? new Descent()).visit(this, this.snapshotInside, value);
  }

  override prepare(key: object): Reading | undefined {
    const reading = this.read(key, MAX_PARTS);
    return reading?.isWhole() ? reading : undefined;
  }
}

/** The rule behind `Eq.structural`. */
export const structuralRule = /* @__PURE__ */ new QuickStructural('structural');

/**
 * Whether two values are equal under `Eq.structural`. It takes cycles and any depth.
 * Costs O(size of the values), less what they share.
 */
export function equals(a: unknown, b: unknown): boolean {
  return structuralRule.equals(a, b);
}

/** `rule.snapshot(key)`, with a call of its own for the default rule that no other can slow down. */
export function tokenOf(rule: Rule, key: unknown): unknown {
  return rule === structuralRule ? structuralRule.snapshot(key) : rule.snapshot(key);
}

/** What to hash and match in a lookup, so that the key is read once. It is good for nothing else. */
export function probeOf(rule: Rule, key: unknown): unknown {
  const reads = isObject(key) && rule instanceof QuickStructural;
  return (reads && rule.read(key, MAX_PARTS)) || key;
}

/** The token for what `rule.prepare` gave. */
export function finishToken(prepared: unknown): unknown {
  return Object.freeze(prepared instanceof Reading ? prepared.data() : prepared);
}
