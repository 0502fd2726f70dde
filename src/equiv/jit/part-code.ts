// How the code for a struct or a tuple deals with each of its parts.

import type { Rule } from '../core/rule.js';
import { shaped } from '../shapes.js';
import { compareOr, hashOr, isNumberOrString, type Source } from './source.js';

/** Each gives an expression, from the identifiers of values. `walk` is in scope. */
export interface PartCode {
  hash(value: string): string;
  equals(a: string, b: string): string;
  compare(a: string, b: string): string;
  snapshot(value: string): string;
  /** A quick sign that a value fits and is its own token, where there is one. */
  isToken?(value: string): string;
}

/** A part is called from a place of its own, where the engine can inline it, compiled or not. */
function calls(source: Source, rule: Rule): PartCode {
  const part = source.constant(rule);
  return {
    hash: (value) => `${part}.hash(${value}, walk)`,
    equals: (a, b) => `${part}.equals(${a}, ${b}, walk)`,
    compare: (a, b) => `${part}.compare(${a}, ${b}, walk)`,
    snapshot: (value) => `${part}.snapshot(${value}, walk)`,
  };
}

/** For a rule that takes numbers and strings as atoms. */
function atomsInPlace(call: PartCode, isToken: PartCode['isToken']): PartCode {
  return {
    hash: (value) => hashOr(value, call.hash(value)),
    equals: (a, b) => `(${a} === ${b} || ${call.equals(a, b)})`,
    compare: (a, b) => compareOr(a, b, call.compare(a, b)),
    snapshot: call.snapshot,
    isToken,
  };
}

export function partCode(source: Source, part: Rule): PartCode {
  const rule = shaped(part);
  switch (rule.shape) {
    case 'primitive':
      return atomsInPlace(calls(source, rule), (value) => `typeof ${value} === '${rule.kind}'`);
    case 'identity':
    case 'structural':
      return atomsInPlace(calls(source, rule), isNumberOrString);
    case 'reverse': {
      const inner = partCode(source, rule.inner);
      return { ...inner, compare: (a, b) => inner.compare(b, a) };
    }
    case 'sameValue':
    case 'caseInsensitive':
    case 'temporal':
    case 'builtin':
    case 'ignored':
    case 'deep':
    case 'array':
    case 'tuple':
    case 'unordered':
    case 'elements':
    case 'record':
    case 'struct':
    case 'variant':
    case 'all':
    case 'by':
    case 'nullable':
    case 'lazy':
    case 'collection':
    case 'sequence':
    case 'opaque':
      return calls(source, rule);
  }
}
