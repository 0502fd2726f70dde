// The methods of one struct or tuple, with its loops unrolled and its names spelt out. They mirror
// `StructRule`, `FlatStructRule` and `ListRule`, and leave every value that does not fit to those.

import { within } from '../core/errors.js';
import { copyFields, setField } from '../core/fields.js';
import { absorb, absorbText, HASH_MASK, spread } from '../core/hash.js';
import type { Rule } from '../core/rule.js';
import { retainable, Sealed, tokenOfParts } from '../core/token.js';
import type { ShapedRule } from '../shapes.js';
import { absorbField, FlatStructRule } from '../strategies/flat-struct.js';
import { STRUCT_SEED } from '../strategies/struct-rule.js';
import { LIST_SEED } from '../structural/list.js';
import { partCode, type PartCode } from './part-code.js';
import { each, Source } from './source.js';

export type Compilable = ShapedRule<'struct' | 'tuple'>;

/** A field or an element: its name or index as source, and the code for its rule. */
interface Part extends PartCode {
  readonly step: string;
}

/** What structs and tuples do differently, as source. */
interface Template {
  readonly parts: readonly Part[];
  fits(value: string): string;
  /** Statements that return the hash of `value`. */
  readonly hash: string;
  /** When the token of `value` is a copy. */
  readonly isCopied: string;
  /** Statements that return `value`'s token but for freezing it, if its parts are their own tokens. */
  readonly prepare?: string;
  /** Statements that return `value`'s token. */
  readonly snapshot: string;
}

const SCOPE = {
  ...{ absorb, absorbField, absorbText, spread },
  ...{ copyFields, setField, retainable, Sealed, tokenOfParts, within },
};

type Methods = Pick<Rule, 'hash' | 'equals' | 'compare' | 'snapshot'>;

export function strategyCode(rule: Compilable): Methods {
  const source = new Source({ ...SCOPE, rule, plain: Object.getPrototypeOf(rule) });
  return generate(source, rule.shape === 'struct' ? struct(source, rule) : tuple(source, rule));
}

/** Runs a statement for each `part` of `value`, and puts its step in the path of an error. */
function eachPart(
  parts: readonly Part[],
  statement: (part: Part, index: number) => string,
): string {
  return `
    let step, part;
    try {
      ${each(parts, (own, i) => `step = ${own.step}; part = value[${own.step}]; ${statement(own, i)}`)}
    } catch (error) {
      throw within(error, step);
    }`;
}

function mixedHash(seed: number, parts: readonly Part[]): string {
  return `
    let hash = ${seed};
    ${eachPart(parts, (part) => `hash = mix(hash, ${part.hash('part')});`)}
    return hash;`;
}

function flatHash(parts: readonly Part[]): string {
  return `
    let state = ${STRUCT_SEED}, part;
    ${each(
      parts,
      ({ step }) => `
        part = value[${step}];
        state = typeof part === 'number' ? absorb(state, spread(hashNumber(part)))
          : typeof part === 'string' ? absorbText(state, part) : absorbField(state, part);`,
    )}
    return state & ${HASH_MASK};`;
}

function struct(source: Source, rule: ShapedRule<'struct'>): Template {
  const parts = rule.names.map((name, i) => ({
    ...partCode(source, rule.rules[i]),
    step: source.name(name),
  }));
  // `for…in` gives only strings.
  const canPrepare = parts.every((part, i) => part.isToken && typeof rule.names[i] === 'string');
  const prepare = () => `
    const copy = copyFields(value);
    let fitting = 0;
    for (const name in copy) {
      if (!Object.prototype.hasOwnProperty.call(copy, name)) continue;
      switch (name) {
        ${each(parts, ({ step, isToken }) => `case ${step}: if (${isToken!(`copy[${step}]`)}) fitting++; break;`)}
        default: retainable(copy[name]);
      }
    }
    return fitting === ${parts.length} ? copy : undefined;`;
  return {
    parts,
    fits: (value) => `isObject(${value})`,
    hash: rule instanceof FlatStructRule ? flatHash(parts) : mixedHash(STRUCT_SEED, parts),
    // The `in` tells the engine the hidden class, and with it the prototype, at no more cost.
    isCopied: `typeof value === 'object' && value !== null && !(KEY in value) &&
      Object.getPrototypeOf(value) === Object.prototype`,
    prepare: canPrepare ? prepare() : undefined,
    snapshot: `
      const tokens = copyFields(value);
      let anySealed = false;
      ${eachPart(
        parts,
        ({ step, snapshot }) => `
          part = ${snapshot('part')};
          if (!Object.is(part, tokens[${step}])) setField(tokens, ${step}, part);
          anySealed ||= part instanceof Sealed;`,
      )}
      for (const name in tokens) retainable(tokens[name]);
      return tokenOfParts(tokens, anySealed);`,
  };
}

function tuple(source: Source, { items }: ShapedRule<'tuple'>): Template {
  const parts = items.map((item, i) => ({ ...partCode(source, item), step: source.name(i) }));
  const tokens = parts.map((_, i) => `token${i}`);
  const fits = (value: string) =>
    `(Array.isArray(${value}) && ${value}.length === ${parts.length})`;
  const prepare = () => `
    ${each(tokens, (token, i) => `const ${token} = value[${i}];`)}
    const fit = ${parts.map((part, i) => part.isToken!(tokens[i])).join(' && ')};
    return fit ? [${tokens.join()}] : undefined;`;
  return {
    parts,
    fits,
    hash: mixedHash(LIST_SEED, parts),
    isCopied: fits('value'),
    prepare: parts.every((part) => part.isToken) ? prepare() : undefined,
    snapshot: `
      let ${tokens.join()};
      ${eachPart(parts, (part, i) => `${tokens[i]} = ${part.snapshot('part')};`)}
      const anySealed = ${tokens.map((token) => `${token} instanceof Sealed`).join(' || ')};
      return tokenOfParts([${tokens.join()}], anySealed);`,
  };
}

/** The engine answers `in` from the hidden class, which it has to check anyway, but walks for `instanceof`. */
function unsealed(value: string): string {
  return `isObject(${value}) && 'content' in ${value} && ${value} instanceof Sealed ? ${value}.content : ${value}`;
}

function generate(source: Source, template: Template): Methods {
  const { parts, fits, isCopied, prepare } = template;
  const unsealPair = (method: string) => `
    const first = ${unsealed('a')};
    const second = ${unsealed('b')};
    if (!${fits('first')} || !${fits('second')}) return plain.${method}.call(rule, a, b, walk);
    let ours, theirs, order;`;
  const eachPair = (statement: (part: Part) => string) =>
    each(
      parts,
      (part) => `ours = first[${part.step}]; theirs = second[${part.step}]; ${statement(part)}`,
    );

  return source.run(`
    function hash(key, walk) {
      const value = ${unsealed('key')};
      if (!${fits('value')}) return plain.hash.call(rule, key, walk);
      ${template.hash}
    }

    function equals(a, b, walk) {
      ${unsealPair('equals')}
      ${eachPair((part) => `if (!${part.equals('ours', 'theirs')}) return false;`)}
      return true;
    }

    function compare(a, b, walk) {
      ${unsealPair('compare')}
      ${eachPair((part) => `if ((order = ${part.compare('ours', 'theirs')}) !== 0) return order;`)}
      return 0;
    }

    function prepare(value) {
      ${prepare ? `if (!(${isCopied})) return undefined; ${prepare}` : ''}
    }

    function snapshot(value, walk) {
      const prepared = prepare(value);
      if (prepared !== undefined) return Object.freeze(prepared);
      if (!(${isCopied})) return plain.snapshot.call(rule, value, walk);
      ${template.snapshot}
    }

    const methods = { hash, equals, matches: equals, sameToken: equals, compare, snapshot };
    return ${prepare ? '{ ...methods, prepare }' : 'methods'};`);
}
