// A gauge for each strategy whose order can be sketched. Gauges hold no closures, so that
// `node:assert` finds two alike. A property test holds each to its strategy's order.

import { isObject } from '../../equiv/core/atoms.js';
import type { Fields } from '../../equiv/core/fields.js';
import type { Rule } from '../../equiv/core/rule.js';
import { unseal } from '../../equiv/core/token.js';
import { ByRule, NullableRule, ReverseRule } from '../../equiv/strategies/adapters.js';
import { AllRule, shareOf } from '../../equiv/strategies/all.js';
import { PrimitiveRule } from '../../equiv/strategies/primitives.js';
import { StructRule } from '../../equiv/strategies/struct-rule.js';
import { QuickStructural } from '../../equiv/structural/default.js';
import { ArrayRule, atoms, TupleRule } from '../../equiv/structural/list.js';
import { isQuickArray, isQuickRecord } from '../../equiv/structural/quick.js';
import type { Gauge } from '../../contracts.js';
import { sketchAtom, sketchText } from './sketch.js';

/** How many leading fields or elements of a key go into its sketch. */
const COLUMNS = 3;
/** Checking a record's names takes time in the square of their number. */
const MAX_FIELDS = 12;
/** Numbers are their own sketches up to here, and strings lie above. */
const TEXT_BASE = 2 ** 64;

class AtomGauge implements Gauge {
  sketch(key: unknown): number {
    if (typeof key === 'number') return Math.min(key, TEXT_BASE);
    return typeof key === 'string' ? TEXT_BASE * (1 + sketchText(key, 0)) : NaN;
  }
}

/** Arrays, by their first elements. `reversed` has a bit for each column that descends. */
class ListGauge implements Gauge {
  constructor(
    private readonly columns: number,
    private readonly reversed = 0,
  ) {}

  sketch(key: unknown): number {
    if (!isQuickArray(key)) return NaN;
    let sketch = 0;
    for (let i = Math.min(key.length, this.columns); i-- > 0;) {
      // Mirroring a column would mirror what follows it too, so that is mirrored first.
      const descends = (this.reversed >> i) & 1;
      sketch = descends ? 1 - sketchAtom(key[i], 1 - sketch) : sketchAtom(key[i], sketch);
    }
    return sketch;
  }
}

/** Tuples, by their first part alone, where that is no primitive. */
class HeadGauge implements Gauge {
  constructor(
    private readonly rule: TupleRule,
    private readonly head: Gauge,
  ) {}

  sketch(key: unknown): number {
    const parts = unseal(key);
    return this.rule.fits(parts) ? this.head.sketch(parts[0]) : NaN;
  }
}

/** Objects that are ordered by these fields first. */
class StructGauge implements Gauge {
  constructor(private readonly names: readonly PropertyKey[]) {}

  sketch(key: unknown): number {
    const fields = unseal(key);
    return isObject(fields) ? sketchFields(fields as Fields, this.names) : NaN;
  }
}

/** Plain objects with just these names, which are sorted. Other names would order first. */
class RecordGauge implements Gauge {
  constructor(private readonly names: readonly string[]) {}

  sketch(key: unknown): number {
    if (!isQuickRecord(key)) return NaN;
    const { names } = this;
    let count = 0;
    for (const name in key) {
      if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
      let i = 0;
      while (names[i] !== name) if (++i === names.length) return NaN;
      count++;
    }
    return count === names.length ? sketchFields(key, names) : NaN;
  }
}

/** Each of three columns is read at a place of its own, where the engine can remember it. */
function sketchFields(fields: Fields, names: readonly PropertyKey[]): number {
  const third = names.length > 2 ? sketchAtom(fields[names[2]], 0) : 0;
  const second = names.length > 1 ? sketchAtom(fields[names[1]], third) : 0;
  return sketchAtom(fields[names[0]], second);
}

/** A rule that hands some part of each key to an inner rule, which orders first. */
type Adapter = AllRule | ByRule | NullableRule | ReverseRule;

function isAdapter(rule: Rule): rule is Adapter {
  return [AllRule, ByRule, NullableRule, ReverseRule].some((type) => rule instanceof type);
}

function innerPart(rule: Adapter, key: unknown): unknown {
  if (rule instanceof ByRule) return rule.project(key);
  return rule instanceof AllRule ? shareOf(key, 0) : key;
}

class AdapterGauge implements Gauge {
  constructor(
    private readonly rule: Adapter,
    private readonly inner: Gauge,
  ) {}

  sketch(key: unknown): number {
    const { rule } = this;
    if (key == null && rule instanceof NullableRule) return NaN;
    const sketch = this.inner.sketch(innerPart(rule, key));
    return rule instanceof ReverseRule ? -sketch : sketch;
  }
}

/** Whether a rule orders primitives as `compareAtoms` does, and all objects after them. */
function ordersAtoms(rule: Rule): boolean {
  return rule instanceof QuickStructural || rule === atoms || rule instanceof PrimitiveRule;
}

/** How many of the first rules can go into a sketch. */
function columnsIn(rules: readonly Rule[]): number {
  let count = 0;
  while (count < Math.min(rules.length, COLUMNS) && ordersAtoms(rules[count])) count++;
  return count;
}

function listGauge(rule: TupleRule | ArrayRule, sample: unknown): Gauge | undefined {
  const rules: readonly Rule[] =
    rule instanceof TupleRule ? rule.items.slice(0, COLUMNS) : Array(COLUMNS).fill(rule.item);
  const columns = columnsIn(rules.map((item) => (item instanceof ReverseRule ? item.inner : item)));
  if (columns > 0) {
    const reversed = rules.reduce(
      (bits, item, i) => bits | (+(item instanceof ReverseRule) << i),
      0,
    );
    return isQuickArray(sample) ? new ListGauge(columns, reversed) : undefined;
  }
  if (!(rule instanceof TupleRule) || rules.length === 0) return undefined;
  const head = gaugeFor(rules[0], (unseal(sample) as unknown[])[0]);
  return head && new HeadGauge(rule, head);
}

function atomGauge(sample: unknown): Gauge | undefined {
  const fits = typeof sample === 'string' || (typeof sample === 'number' && sample === sample);
  return fits ? new AtomGauge() : undefined;
}

function structuralGauge(sample: object): Gauge | undefined {
  if (isQuickArray(sample)) return new ListGauge(COLUMNS);
  const names = isQuickRecord(sample) ? Object.keys(sample) : [];
  return names.length > 0 && names.length <= MAX_FIELDS ? new RecordGauge(names.sort()) : undefined;
}

/** A gauge for tokens like `sample`. Each token that it can sketch would give an equal gauge. */
export function gaugeFor(rule: Rule, sample: unknown): Gauge | undefined {
  if (rule instanceof QuickStructural)
    return isObject(sample) ? structuralGauge(sample) : atomGauge(sample);
  if (isAdapter(rule)) {
    if (sample == null && rule instanceof NullableRule) return undefined;
    const first = rule instanceof AllRule ? rule.parts[0] : rule.inner;
    const inner = gaugeFor(first, innerPart(rule, sample));
    return inner && new AdapterGauge(rule, inner);
  }
  if (rule instanceof StructRule) {
    const columns = columnsIn(rule.rules);
    return columns > 0 ? new StructGauge(rule.names.slice(0, columns)) : undefined;
  }
  if (rule instanceof TupleRule || (rule instanceof ArrayRule && rule.kind === 'array')) {
    return listGauge(rule, sample);
  }
  return ordersAtoms(rule) ? atomGauge(sample) : undefined;
}
