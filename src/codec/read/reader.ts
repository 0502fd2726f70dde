import { UndoHistory } from '../../collections/history/undo-history.js';
import { keyRuleOf } from '../../collections/core/entries.js';
import { isKeyed, type Keyed } from '../../collections/core/keyed.js';
import { ValueList } from '../../collections/list/value-list.js';
import { isObject } from '../../equiv/core/atoms.js';
import { describe, formatStep } from '../../equiv/core/errors.js';
import { setField, type Fields } from '../../equiv/core/fields.js';
import { publish } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { wrap } from '../../equiv/strategies/carriers.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { containerTagOf, partsOf } from '../parts.js';
import { readStrategy } from '../descriptions.js';
import { faultAt, Refusal } from '../errors.js';
import {
  asList,
  asString,
  checkFields,
  checkVersion,
  isRecord,
  LIST_VERSION,
  MARK,
  TAG,
  unexpected,
} from '../format.js';
import { leafTagged } from '../leaves.js';
import type { Settings } from '../options.js';
import { STREAM_MARK } from '../stream/format.js';
import { meterFor, type Meter } from '../work/meter.js';
import { checkPairs, Filler, isCollectionTag, type CollectionTag } from './collections.js';
import { checkSplices, spliceList, spliceParts, type Splice } from './splices.js';

/** The shared values that the earlier texts of a stream have left, and how many they brought. */
export interface Earlier {
  readonly pieces: ReadonlyMap<number, unknown>;
  readonly count: number;
}

/** Turns the JSON of a document into its value. Arrays and plain objects are changed in place. */
class DocumentReader {
  /** The way to the node being read. A throw leaves it as it was, to give the error its path. */
  readonly steps: PropertyKey[] = [];
  readonly #rules: Rule[] = [];
  readonly shared: unknown[] = [];
  readonly #fillers = new Map<Rule, Partial<Record<CollectionTag, Filler>>>();
  /** How many parts have been copied in order to splice containers. */
  #copied = 0;

  constructor(
    private readonly settings: Settings,
    private readonly meter: Meter,
    private readonly earlier?: Earlier,
  ) {}

  read(document: Fields): unknown {
    const { strategies = [], shared = [] } = document;
    const names = this.settings.strategies;
    this.#each(strategies, 'strategies', (json) => this.#rules.push(readStrategy(json, names)));
    this.#each(shared, 'shared', (json) => this.#share(json));
    return this.#field(document, 'value');
  }

  #value(json: unknown): unknown {
    if (!isObject(json)) return json;
    if (Array.isArray(json)) {
      for (let i = 0; i < json.length; i++) if (isObject(json[i])) json[i] = this.#field(json, i);
      return json;
    }
    const node = json as Fields;
    if (Object.hasOwn(node, TAG)) return this.#tagged(node);
    if (Object.hasOwn(node, MARK)) throw unexpected(MARK, 'no document inside another');
    // Even `__proto__` is safe to assign, as JSON.parse has made it an own field.
    for (const name of Object.keys(node)) {
      if (isObject(node[name])) node[name] = this.#field(node, name);
    }
    return node;
  }

  #field(node: object, name: string | number): unknown {
    this.steps.push(name);
    const json = (node as Fields)[name];
    if (json === undefined) throw new Refusal('it is missing. The text is damaged.');
    const value = this.#value(json);
    this.steps.pop();
    return value;
  }

  /** Reads a list that is spelt out in a node. Through a reference, a few bytes could cost a copy. */
  #list(node: Fields, name: string): unknown[] {
    this.steps.push(name);
    const list = this.#value(asList(node[name])) as unknown[];
    this.steps.pop();
    return list;
  }

  #map(entries: unknown[]): Map<unknown, unknown> {
    checkPairs(entries);
    const keys = entries.filter((_, i) => i % 2 === 0);
    this.meter.payForComparing(keys);
    return withAll(keys, new Map(keys.map((key, i) => [key, entries[2 * i + 1]])));
  }

  #native(tag: 'Object' | 'Map' | 'Set', entries: unknown[]): unknown {
    if (tag === 'Map') return this.#map(entries);
    if (tag === 'Object') return objectOf(this.#map(entries));
    this.meter.payForComparing(entries);
    return withAll(entries, new Set(entries));
  }

  #referent(number: number): unknown {
    const index = number - (this.earlier?.count ?? 0);
    if (index in this.shared) return this.shared[index];
    if (this.earlier?.pieces.has(number)) return this.earlier.pieces.get(number);
    throw new Refusal(`it refers to shared[${number}], which is missing or comes later.`);
  }

  #share(json: unknown): void {
    const value = this.#value(json);
    if (typeof value === 'bigint') {
      // The engine would compare its digits again at each use.
      throw new Refusal('a bigint cannot be shared. The text is damaged.');
    }
    this.shared.push(value);
  }

  #each(list: unknown, name: string, read: (json: unknown) => void): void {
    this.steps.push(name);
    asList(list).forEach((json, i) => {
      this.steps.push(i);
      read(json);
      this.steps.pop();
    });
    this.steps.pop();
  }

  #tagged(node: Fields): unknown {
    const only = (...names: string[]) => checkFields(node, [TAG, ...names]);
    const tag = node[TAG];
    if (typeof tag === 'number') {
      only();
      return this.#referent(tag);
    }
    switch (tag) {
      case 'undefined':
        only();
        return undefined;
      case 'Object':
      case 'Map':
      case 'Set':
        only('entries');
        return this.#native(tag, this.#list(node, 'entries'));
      case 'Boxed':
        only('value');
        return boxOf(this.#field(node, 'value'));
      case 'Wrapped':
        only('strategy', 'value');
        return wrap(this.#field(node, 'value'), publish(this.#rule(node.strategy)));
      case 'Instance':
        only('class', 'value');
        return this.#instance(node);
      case 'ValueList':
        only('entries');
        return ValueList.from(this.#list(node, 'entries'));
      case 'UndoHistory':
        only('limit', 'past', 'present', 'future');
        return this.#history(node);
      case 'Patch':
        only('base', 'remove', 'entries', 'ranks');
        return this.#patch(node);
      case 'Splice':
        return this.#splice(node);
    }
    const name = asString(tag);
    if (isCollectionTag(name)) {
      only('strategy', 'entries', 'ranks');
      return this.#collection(name, node);
    }
    const leaf = leafTagged(name);
    if (!leaf) throw unexpected(name, 'a known tag');
    only('value');
    return leaf.read(asString(node.value));
  }

  #rule(index: unknown): Rule {
    if (index === undefined) return structuralRule;
    if (typeof index === 'number' && index in this.#rules) return this.#rules[index];
    throw unexpected(index, 'the index of a strategy');
  }

  #instance(node: Fields): unknown {
    const codec = this.settings.classes.get(asString(node.class));
    if (codec) return codec.decode(this.#field(node, 'value'));
    throw new Refusal(`the class ${describe(node.class)} is unknown. Pass it in "classes".`);
  }

  #history(node: Fields): unknown {
    const past = this.#list(node, 'past');
    const present = this.#field(node, 'present');
    const future = this.#list(node, 'future');
    return historyOf(past, present, future, node.limit);
  }

  #filler(tag: CollectionTag, rule: Rule): Filler {
    if (!this.#fillers.has(rule)) this.#fillers.set(rule, {});
    return (this.#fillers.get(rule)![tag] ??= new Filler(tag, rule, this.meter));
  }

  #collection(tag: CollectionTag, node: Fields): Keyed {
    const filler = this.#filler(tag, this.#rule(node.strategy));
    return filler.whole(this.#list(node, 'entries'), node.ranks);
  }

  #patch(node: Fields): Keyed {
    const base = this.#field(node, 'base');
    if (!isKeyed(base)) throw unexpected(base, 'a collection as the base of a patch');
    const removed = node.remove === undefined ? [] : this.#list(node, 'remove');
    const entries = this.#list(node, 'entries');
    const filler = this.#filler(base.kind.tag, keyRuleOf(base));
    return filler.patched(base, removed, entries, node.ranks);
  }

  #splice(node: Fields): unknown {
    const base = this.#field(node, 'base');
    const tag = this.earlier && containerTagOf(base);
    checkFields(node, [TAG, 'base', 'splices', ...(tag === 'UndoHistory' ? ['limit', 'at'] : [])]);
    const splicesWithin = (size: number) => {
      checkSplices(node.splices, size);
      return this.#list(node, 'splices') as Splice[];
    };
    if (ValueList.isValueList(base)) return spliceList(base, splicesWithin(base.size));
    if (!tag) throw unexpected(base, 'a list as the base of splices');

    const before = partsOf(base, tag);
    const { maxLength } = this.settings;
    if ((this.#copied += before.length) > maxLength) {
      throw new Refusal(`it copies over ${maxLength} parts. If you trust it, raise "maxLength".`);
    }
    const parts = spliceParts(before, splicesWithin(before.length));
    if (tag === 'Array') return parts;
    if (tag !== 'UndoHistory') return this.#native(tag, parts);
    const { at } = node;
    if (typeof at !== 'number' || !(at in parts)) throw unexpected(at, 'the index of a state');
    return historyOf(parts.slice(0, at), parts[at], parts.slice(at + 1), node.limit);
  }
}

function historyOf(
  past: unknown[],
  present: unknown,
  future: unknown[],
  limit: unknown = Infinity,
) {
  const history = UndoHistory.from({ past, present, future }, { limit: limit as number });
  if (history.undoCount === past.length) return history;
  throw unexpected(past, `a past within the limit of ${history.limit}`);
}

function checkDocument(json: unknown): asserts json is Fields {
  const document = isRecord(json) ? json : {};
  if (STREAM_MARK in document) throw new Refusal('it is part of a stream. Use createReader.');
  if (document[MARK] === undefined) {
    throw new Refusal(
      `it has no "${MARK}" field, so stringify did not write it. ` +
        'For text from JSON.stringify, use JSON.parse(text, reviver()).',
    );
  }
  checkVersion(document[MARK], LIST_VERSION);
  checkFields(document, [MARK, 'strategies', 'shared', 'value']);
}

/** Refuses a native collection that has dropped one of the keys that it was made of. */
function withAll<C extends { size: number }>(keys: readonly unknown[], collection: C): C {
  if (collection.size === keys.length) return collection;
  throw new Refusal('a key comes twice. The text is damaged.');
}

function objectOf(pairs: ReadonlyMap<unknown, unknown>): Fields {
  const object: Fields = {};
  for (const [name, value] of pairs) {
    setField(object, typeof name === 'symbol' ? name : asString(name), value);
  }
  return object;
}

function boxOf(primitive: unknown): object {
  if (primitive == null || isObject(primitive)) throw unexpected(primitive, 'a primitive to box');
  return Object(primitive);
}

/**
 * Reads the `strategies`, `shared` and `value` of a text, with the work that `length` characters
 * allow. It throws nothing but `CodecError`.
 */
export function readNodes(json: Fields, length: number, settings: Settings, earlier?: Earlier) {
  const reader = new DocumentReader(settings, meterFor(length, settings), earlier);
  try {
    return { value: reader.read(json), shared: reader.shared };
  } catch (error) {
    throw faultAt('read', reader.steps.map(formatStep).join(''), error);
  }
}

/** The value of a document whose text has this length. It throws nothing but `CodecError`. */
export function readDocument(json: unknown, length: number, settings: Settings): unknown {
  try {
    checkDocument(json);
  } catch (error) {
    throw faultAt('read', '', error);
  }
  return readNodes(json, length, settings).value;
}
