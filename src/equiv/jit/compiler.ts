// Puts generated code in front of the rules that are used often.

import { idOf, isObject } from '../core/atoms.js';
import type { Rule } from '../core/rule.js';
import { usage } from '../core/usage.js';
import { shaped } from '../shapes.js';
import { structuralRule } from '../structural/default.js';
import { itself } from '../structural/kinds.js';
import { quickCompare } from '../structural/quick.js';
import { readKey, type KeyReader } from '../structural/reading.js';
import { Budget, MAX_FIELDS, type Limits } from './budget.js';
import { KeyShapes } from './key-shapes.js';
import type { Lookups } from './prober.js';
import { override } from './source.js';
import { strategyCode, type Compilable } from './strategy-code.js';

/** Starts with no shape compiled, and a full budget. */
export function startCompiling(limits: Limits, lookups: Lookups): void {
  serveKeys(limits, lookups);
  serveStrategies(new Budget(limits), lookups);
}

function serveKeys(limits: Limits, lookups: Lookups): void {
  const shapes = new KeyShapes(limits, (prober) => lookups.generate(structuralRule, prober));
  const plainFind = lookups.plain(structuralRule);
  function read(this: KeyReader, key: object, room: number) {
    const code = shapes.codeFor(key);
    return code ? code.read(this, key, room) : readKey(this, key, room);
  }
  function compare(a: object, b: object, unknownSides: number) {
    const code = shapes.codeFor(a);
    return code ? code.compare(a, b, unknownSides) : quickCompare(a, b, unknownSides);
  }
  override(structuralRule, { read, quickCompare: compare });
  lookups.install(structuralRule, (root, key, wantToken) => {
    const code = isObject(key) ? shapes.codeFor(key) : undefined;
    return code ? code.find(root, key, wantToken) : plainFind(root, key, wantToken);
  });
}

function serveStrategies(budget: Budget, lookups: Lookups): void {
  function compile(rule: Compilable): void {
    const methods = strategyCode(rule);
    override(rule, methods);
    lookups.installSorted(rule, methods.compare);
    if (rule.lacks('hash', new Set())) return;
    const prober = { read: itself, hash: methods.hash, matches: methods.equals };
    lookups.install(rule, lookups.generate(rule, prober));
  }

  function count(used: Rule): void {
    const rule = shaped(used);
    if (rule.shape !== 'struct' && rule.shape !== 'tuple') return;
    const { length } = rule.shape === 'struct' ? rule.rules : rule.items;
    if (length === 0 || length > MAX_FIELDS) return;
    // A compiled rule still reports the values that it leaves to its class.
    const isCandidate = !Object.hasOwn(rule, 'hash') && Object.isExtensible(rule);
    if (isCandidate && budget.isHot(idOf(rule))) budget.spend(() => compile(rule));
  }
  usage.onUse = (rule) => {
    if (budget.takesSample()) count(rule);
  };
}
