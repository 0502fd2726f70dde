import { isObject } from '../../equiv/core/atoms.js';
import { Descent } from '../../equiv/core/descent.js';
import { within } from '../../equiv/core/errors.js';
import type { Rule } from '../../equiv/core/rule.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { Structural } from '../../equiv/structural/structural.js';
import { checkLength } from './atoms.js';
import { layoutOf } from './layout.js';

/**
 * A text that is the same for two values exactly when they are structurally equal, in every process
 * and release. Throws a `KeyError` for what has only identity, and past 1,000,000 characters.
 * Costs O(length of the text), plus sorting the members of objects, maps and sets.
 * @example keyString({ to: new Date(0), ids: new Set([2, 1]) }) // '{"ids":Set([1,2]),"to":Date(0)}'
 */
export function keyString(value: unknown): string {
  return write(structuralRule, value, new Writing());
}

type Task = (value: unknown, walk: Descent) => string;

class Writing extends Descent {
  /** One walk for all wrapped values, so that those inside others are checked only once. */
  readonly checking = new Descent();
}

function write(rule: Rule, value: unknown, walk: Writing): string {
  // The walk refuses cycles, and writes a shared part once, so a text that doubles at each level
  // reaches the limit in as many steps as there are levels.
  const nests = isObject(value) && rule instanceof Structural;
  return nests ? walk.visit(rule, writeInside as Task, value) : writeInside.call(rule, value, walk);
}

function writeInside(this: Rule, value: unknown, walk: Writing): string {
  const layout = layoutOf(this, value);
  if (typeof layout === 'string') {
    checkLength(layout.length);
    return layout;
  }
  const { open, close, count } = layout;
  let length = open.length + close.length + Math.max(count - 1, 0);
  checkLength(length);
  const texts: string[] = [];
  for (let i = 0; i < count; i++) {
    const part = layout.partAt(i);
    try {
      if (part.mayNotFit) part.rule.snapshot(part.value, walk.checking);
      texts.push((part.label ?? '') + write(part.rule, part.value, walk));
    } catch (error) {
      throw within(error, part.step);
    }
    checkLength((length += texts[i].length));
  }
  if (layout.sorted) texts.sort();
  // Not `join`, which would copy a long text again at every level above it.
  return open + texts.reduce((all, text, i) => (i === 0 ? text : `${all},${text}`), '') + close;
}
