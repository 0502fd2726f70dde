import { idOf } from '../core/atoms.js';
import { isPublished } from '../core/publish.js';
import type { Rule } from '../core/rule.js';
import { usage } from '../core/usage.js';
import { dataRule } from '../data/data.js';
import { shaped } from '../shapes.js';
import { structuralRule } from '../structural/default.js';
import { quickCompare } from '../structural/quick.js';
import { readKey, type KeyReader } from '../structural/reading.js';
import { Budget, LIMITS, MAX_FIELDS, type Limits } from './budget.js';
import { KeyShapes } from './key-shapes.js';
import { override, Source } from './source.js';
import { strategyCode } from './strategy-code.js';

let enabled: boolean | undefined;

/**
 * Lets equimap generate code for the shapes of key and the strategies that are used often, which
 * makes object keys faster and changes no result. Call it once, at any time. It gives `false` where
 * the platform forbids generated code, and then all goes on as before. Costs O(1).
 * @example
 * import { enableJit } from 'equimap/jit';
 * enableJit();
 */
export function enableJit(): boolean {
  if (enabled === undefined) {
    enabled = canGenerate();
    if (enabled) startCompiling(LIMITS);
  }
  return enabled;
}

function canGenerate(): boolean {
  try {
    return new Source({}).run('return true;');
  } catch {
    return false;
  }
}

/** Starts with no shape compiled, and a full budget. */
export function startCompiling(limits: Limits): void {
  serveKeys(new KeyShapes(limits));
  serveStrategies(new Budget(limits));
}

function serveKeys(shapes: KeyShapes): void {
  function read(this: KeyReader, key: object, room: number) {
    const code = shapes.codeFor(key);
    return code ? code.read(this, key, room) : readKey(this, key, room);
  }
  function compare(a: object, b: object, unknownSides: number) {
    const code = shapes.codeFor(a);
    return code ? code.compare(a, b, unknownSides) : quickCompare(a, b, unknownSides);
  }
  override(structuralRule, { read, quickCompare: compare });
  override(dataRule, { read });
}

function serveStrategies(budget: Budget): void {
  function count(used: Rule): void {
    const rule = shaped(used);
    if (rule.shape !== 'struct' && rule.shape !== 'tuple') return;
    const { length } = rule.shape === 'struct' ? rule.rules : rule.items;
    if (length === 0 || length > MAX_FIELDS) return;
    // Other tuples are made for one call. A compiled rule still reports the values that it passes on.
    const isCandidate =
      isPublished(rule) && !Object.hasOwn(rule, 'hash') && Object.isExtensible(rule);
    if (isCandidate && budget.isHot(idOf(rule))) {
      budget.spend(() => override(rule, strategyCode(rule)));
    }
  }
  usage.onUse = (rule) => {
    if (budget.takesSample()) count(rule);
  };
}
