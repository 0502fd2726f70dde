import { compareAtoms, hashAtom, sameAtom } from '../core/atoms.js';
import { wrongType } from '../core/errors.js';
import { absorb, HASH_MASK, hashString, STRING_SEED } from '../core/hash.js';
import { publish } from '../core/publish.js';
import { Rule, type RuleShape } from '../core/rule.js';
import type { OrderedEquiv } from '../core/types.js';

/**
 * One spelling for each class of Unicode's canonical caseless matching. Lower-casing first brings
 * `ẞ` to `ß`, and so to `SS`. The dotless `ı` is kept, as it would otherwise join `i` in `I`.
 */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^ı]+/g, (run) => run.toUpperCase())
    .normalize('NFD');
}

function isAscii(text: string): boolean {
  for (let i = text.length; i-- > 0;)
    if (String.prototype.charCodeAt.call(text, i) > 127) return false;
  return true;
}

/** The code unit of `fold(text)` at an index, for ASCII text. */
function foldedAt(text: string, index: number): number {
  const unit = String.prototype.charCodeAt.call(text, index);
  return unit >= 97 && unit <= 122 ? unit - 32 : unit;
}

class CaseInsensitiveRule extends Rule {
  override get shape(): RuleShape {
    return 'caseInsensitive';
  }

  equals(a: unknown, b: unknown): boolean {
    return sameAtom(a, b) || this.compare(a, b) === 0;
  }

  hash(value: unknown): number {
    if (typeof value !== 'string') return hashAtom(value);
    if (!isAscii(value)) return hashString(fold(value));
    // `hashString(fold(value))`, without making the folded string.
    const { length } = value;
    let state = STRING_SEED;
    for (let i = 0; i < length; i += 2) {
      const next = i + 1 < length ? foldedAt(value, i + 1) : 0;
      state = absorb(state, foldedAt(value, i) | (next << 16));
    }
    return absorb(state, length) & HASH_MASK;
  }

  compare(a: unknown, b: unknown): number {
    if (typeof a !== 'string' || typeof b !== 'string') return compareAtoms(a, b);
    if (!isAscii(a) || !isAscii(b)) return compareAtoms(fold(a), fold(b));
    for (let i = 0, end = Math.min(a.length, b.length); i < end; i++) {
      const order = foldedAt(a, i) - foldedAt(b, i);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }

  snapshot(value: unknown): unknown {
    if (typeof value !== 'string') throw wrongType(value, 'a string');
    return value;
  }
}

/**
 * Strings without regard to letter case or to how accents are composed, in no locale:
 * `'Straße'` equals `'STRASSE'`. Costs O(length), and allocates nothing for ASCII.
 */
export const caseInsensitive: OrderedEquiv<string> = /* @__PURE__ */ publish(
  /* @__PURE__ */ new CaseInsensitiveRule('caseInsensitive'),
);
