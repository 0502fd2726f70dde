// A gauge for each strategy whose order can be sketched. Gauges hold no closures, so that
// `node:assert` finds two alike. A property test holds each to its strategy's order.

import { isObject } from '../../equiv/core/atoms.js';
import type { Fields } from '../../equiv/core/fields.js';
import type { Rule } from '../../equiv/core/rule.js';
import { unseal } from '../../equiv/core/token.js';
import { shaped, type ShapedRule } from '../../equiv/shapes.js';
import { shareOf } from '../../equiv/strategies/all.js';
import { isQuickArray, isQuickRecord } from '../../equiv/structural/quick.js';
import { indexOfField, Reading } from '../../equiv/structural/reading.js';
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

/** Arrays under the default strategy, which orders any other sort of array elsewhere. */
class PlainListGauge implements Gauge {
  sketch(key: unknown): number {
    // A nested reading in the notes sketches as its token would, since all objects tie.
    if (key instanceof Reading) {
      return Array.isArray(key.key) ? sketchElements(key.notes, COLUMNS, 0) : NaN;
    }
    return isQuickArray(key) ? sketchElements(key, COLUMNS, 0) : NaN;
  }
}

/** Arrays, by their first elements. `reversed` has a bit for each column that descends. */
class ListGauge implements Gauge {
  constructor(
    private readonly columns: number,
    private readonly reversed: number,
  ) {}

  sketch(key: unknown): number {
    return Array.isArray(key) ? sketchElements(key, this.columns, this.reversed) : NaN;
  }
}

function sketchElements(list: readonly unknown[], columns: number, reversed: number): number {
  let sketch = 0;
  for (let i = Math.min(list.length, columns); i-- > 0;) {
    // Mirroring a column would mirror what follows it too, so that is mirrored first.
    const descends = (reversed >> i) & 1;
    sketch = descends ? 1 - sketchAtom(list[i], 1 - sketch) : sketchAtom(list[i], sketch);
  }
  return sketch;
}

/** Tuples, by their first part alone, where that is no primitive. */
class HeadGauge implements Gauge {
  constructor(
    private readonly rule: ShapedRule<'tuple'>,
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
    if (!(key instanceof Reading)) return isQuickRecord(key) ? this.sketchRecord(key) : NaN;
    return Array.isArray(key.key) ? NaN : this.sketchReading(key);
  }

  private sketchReading(reading: Reading): number {
    const { names } = this;
    if (reading.count !== names.length) return NaN;
    let sketch = 0;
    for (let column = names.length; column-- > 0;) {
      const index = indexOfField(reading, names[column]);
      if (index < 0) return NaN;
      if (column < COLUMNS) sketch = sketchAtom(reading.notes[index], sketch);
    }
    return sketch;
  }

  private sketchRecord(key: Fields): number {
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
type Adapter = ShapedRule<'all' | 'by' | 'nullable' | 'reverse'>;

function innerPart(rule: Adapter, key: unknown): unknown {
  if (rule.shape === 'by') return rule.project(key);
  return rule.shape === 'all' ? shareOf(key, 0) : key;
}

class AdapterGauge implements Gauge {
  constructor(
    private readonly rule: Adapter,
    private readonly inner: Gauge,
  ) {}

  sketch(key: unknown): number {
    const { rule } = this;
    if (key == null && rule.shape === 'nullable') return NaN;
    const sketch = this.inner.sketch(innerPart(rule, key));
    return rule.shape === 'reverse' ? -sketch : sketch;
  }
}

/** Whether a rule orders primitives as `compareAtoms` does, and all objects after them. */
function ordersAtoms({ shape }: Rule): boolean {
  return shape === 'structural' || shape === 'identity' || shape === 'primitive';
}

/** How many of the first rules can go into a sketch. */
function columnsIn(rules: readonly Rule[]): number {
  let count = 0;
  while (count < Math.min(rules.length, COLUMNS) && ordersAtoms(rules[count])) count++;
  return count;
}

function listGauge(rule: ShapedRule<'tuple' | 'array'>, sample: unknown): Gauge | undefined {
  const leading: Rule[] =
    rule.shape === 'tuple' ? rule.items.slice(0, COLUMNS) : Array(COLUMNS).fill(rule.at(0));
  const rules = leading.map(shaped);
  const columns = columnsIn(rules.map((item) => (item.shape === 'reverse' ? item.inner : item)));
  if (columns > 0) {
    const reversed = rules.reduce((bits, { shape }, i) => bits | (+(shape === 'reverse') << i), 0);
    return Array.isArray(sample) ? new ListGauge(columns, reversed) : undefined;
  }
  if (rule.shape !== 'tuple' || rules.length === 0) return undefined;
  const head = gaugeFor(rules[0], (unseal(sample) as unknown[])[0]);
  return head && new HeadGauge(rule, head);
}

function adapterGauge(rule: Adapter, sample: unknown): Gauge | undefined {
  if (sample == null && rule.shape === 'nullable') return undefined;
  const first = rule.shape === 'all' ? rule.parts[0] : rule.inner;
  const inner = gaugeFor(first, innerPart(rule, sample));
  return inner && new AdapterGauge(rule, inner);
}

function atomGauge(sample: unknown): Gauge | undefined {
  const fits = typeof sample === 'string' || (typeof sample === 'number' && sample === sample);
  return fits ? new AtomGauge() : undefined;
}

function structuralGauge(sample: object): Gauge | undefined {
  if (isQuickArray(sample)) return new PlainListGauge();
  const names = isQuickRecord(sample) ? Object.keys(sample) : [];
  return names.length > 0 && names.length <= MAX_FIELDS ? new RecordGauge(names.sort()) : undefined;
}

/** A gauge for tokens like `sample`. Each token that it can sketch would give an equal gauge. */
export function gaugeFor(given: Rule, sample: unknown): Gauge | undefined {
  const rule = shaped(given);
  switch (rule.shape) {
    case 'identity':
    case 'primitive':
      return atomGauge(sample);
    case 'structural':
      return isObject(sample) ? structuralGauge(sample) : atomGauge(sample);
    case 'all':
    case 'by':
    case 'nullable':
    case 'reverse':
      return adapterGauge(rule, sample);
    case 'struct': {
      const columns = columnsIn(rule.rules);
      return columns > 0 ? new StructGauge(rule.names.slice(0, columns)) : undefined;
    }
    case 'array':
    case 'tuple':
      return listGauge(rule, sample);
    case 'sameValue':
    case 'caseInsensitive':
    case 'temporal':
    case 'builtin':
    case 'ignored':
    case 'deep':
    case 'unordered':
    case 'elements':
    case 'record':
    case 'variant':
    case 'lazy':
    case 'collection':
    case 'sequence':
    case 'opaque':
      return undefined;
    default:
      return rule satisfies never;
  }
}
