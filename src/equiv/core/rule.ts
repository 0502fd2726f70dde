import { idOf, isObject } from './atoms.js';
import type { Comparison } from './comparison.js';
import type { Descent } from './descent.js';
import { formatStep } from './errors.js';

export type Ability = 'hash' | 'compare';

/** How a rule is made of parts. shapes.ts says which parts go with each. */
export type RuleShape =
  | 'identity'
  | 'primitive'
  | 'sameValue'
  | 'caseInsensitive'
  | 'temporal'
  | 'builtin'
  | 'ignored'
  | 'structural'
  | 'deep'
  | 'array'
  | 'tuple'
  | 'unordered'
  | 'elements'
  | 'record'
  | 'struct'
  | 'variant'
  | 'all'
  | 'by'
  | 'nullable'
  | 'reverse'
  | 'lazy'
  | 'collection'
  | 'sequence'
  | 'opaque';

/**
 * The working part of a strategy.
 *
 * `snapshot` turns a key into a token, which never changes (see token.ts). The other methods take
 * keys and this rule's own tokens alike. A key that does not fit the rule equals no token, so a
 * lookup misses it, and `snapshot` refuses it.
 *
 * A rule hands the `walk` it gets to its parts. Only recursive rules start or use one.
 */
export abstract class Rule {
  #signature?: string;
  #ordered?: boolean;

  constructor(
    /** The name under which `equimap/equiv` exports the strategy or its combinator. */
    readonly kind: string,
    /** The combinator's arguments, with a rule in the place of each strategy. */
    readonly args?: readonly unknown[],
  ) {}

  abstract get shape(): RuleShape;

  abstract equals(a: unknown, b: unknown, walk?: Comparison): boolean;
  /** An integer of 30 bits. */
  abstract hash(value: unknown, walk?: Descent): number;
  /** A total order, even in a rule that lacks one, where it is arbitrary and may be slow. */
  abstract compare(a: unknown, b: unknown, walk?: Descent): number;
  abstract snapshot(value: unknown, walk?: Descent): unknown;

  /**
   * A short cut for writing some keys: a stand-in for the token, which this rule can hash and
   * compare with tokens, and which `finishToken` makes into one only if the key goes in.
   */
  prepare?(key: object): object | undefined;

  /** `equals`, for a rule that can save work by knowing that one side is a token. */
  matches(probe: unknown, token: unknown): boolean {
    return this.equals(probe, token);
  }

  /** `equals`, for a rule that can save work by knowing that both sides are tokens. */
  sameToken(a: unknown, b: unknown): boolean {
    return this.equals(a, b);
  }

  /** Whether a part has no hash or no order. Lazy parts count only when `seen` is given. */
  lacks(ability: Ability, seen?: Set<Rule>): boolean {
    const search = (part: unknown): boolean =>
      part instanceof Rule
        ? part.lacks(ability, seen)
        : typeof part === 'object' && Object.values(part ?? {}).some(search);
    return search(this.args);
  }

  get ordered(): boolean {
    return (this.#ordered ??= !this.lacks('compare', new Set()));
  }

  get name(): string {
    return spell(this, false);
  }

  /** The same text exactly for rules that are the same, within one process. */
  get signature(): string {
    return (this.#signature ??= spell(this, true));
  }
}

function spell({ kind, args }: Rule, exact: boolean): string {
  const list = (parts: readonly unknown[]): string => parts.map(spellPart).join(', ');
  const spellPart = (part: unknown): string => {
    if (part instanceof Rule) return exact ? part.signature : part.name;
    if (typeof part === 'function') return exact ? `#${idOf(part)}` : part.name || '…';
    if (typeof part === 'symbol') return exact ? `#${idOf(part)}` : String(part);
    if (!isObject(part)) return JSON.stringify(part);
    if (Array.isArray(part)) return `[${list(part)}]`;
    const fields = Reflect.ownKeys(part).map((name) => {
      const label = formatStep(name)[0] === '.' ? String(name) : spellPart(name);
      return `${label}: ${spellPart(part[name as never])}`;
    });
    return `{ ${fields.join(', ')} }`;
  };
  return args ? `${kind}(${list(args)})` : kind;
}

export function sameRule(a: Rule, b: Rule): boolean {
  return a === b || a.signature === b.signature;
}
