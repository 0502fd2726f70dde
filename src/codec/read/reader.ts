import { UndoHistory } from '../../collections/history/undo-history.js';
import type { Keyed } from '../../collections/core/keyed.js';
import { ValueList } from '../../collections/list/value-list.js';
import { isObject } from '../../equiv/core/atoms.js';
import { describe, formatStep } from '../../equiv/core/errors.js';
import { setField, type Fields } from '../../equiv/core/fields.js';
import { publish } from '../../equiv/core/publish.js';
import type { Rule } from '../../equiv/core/rule.js';
import { wrap } from '../../equiv/strategies/carriers.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { readStrategy } from '../descriptions.js';
import { faultAt, Refusal } from '../errors.js';
import {
  asList,
  asString,
  checkFields,
  isRecord,
  MARK,
  TAG,
  unexpected,
  VERSION,
} from '../format.js';
import { leafTagged } from '../leaves.js';
import type { Settings } from '../options.js';
import { meterFor, type Meter } from '../work/meter.js';
import { checkPairs, Filler, isCollectionTag, type CollectionTag } from './collections.js';

/** Turns the JSON of a document into its value. Arrays and plain objects are changed in place. */
class DocumentReader {
  /** The way to the node being read. A throw leaves it as it was, to give the error its path. */
  readonly steps: PropertyKey[] = [];
  readonly #rules: Rule[] = [];
  readonly #shared: unknown[] = [];
  readonly #fillers = new Map<Rule, Partial<Record<CollectionTag, Filler>>>();
  readonly #fillerOf = new Map<unknown, Filler>();

  constructor(
    private readonly settings: Settings,
    private readonly meter: Meter,
  ) {}

  read(document: unknown): unknown {
    checkVersion(document);
    checkFields(document, [MARK, 'strategies', 'shared', 'value']);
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
    for (const name of Object.keys(node)) node[name] = this.#field(node, name);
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

  #map(node: Fields): Map<unknown, unknown> {
    const entries = this.#list(node, 'entries');
    checkPairs(entries);
    const keys = entries.filter((_, i) => i % 2 === 0);
    this.meter.payForComparing(keys);
    return withAll(keys, new Map(keys.map((key, i) => [key, entries[2 * i + 1]])));
  }

  #set(node: Fields): Set<unknown> {
    const items = this.#list(node, 'entries');
    this.meter.payForComparing(items);
    return withAll(items, new Set(items));
  }

  #share(json: unknown): void {
    const value = this.#value(json);
    if (typeof value === 'bigint') {
      // The engine would compare its digits again at each use.
      throw new Refusal('a bigint cannot be shared. The text is damaged.');
    }
    this.#shared.push(value);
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
      if (tag in this.#shared) return this.#shared[tag];
      throw new Refusal(`it refers to shared[${tag}], which is missing or comes later.`);
    }
    switch (tag) {
      case 'undefined':
        only();
        return undefined;
      case 'Object':
        only('entries');
        return objectOf(this.#map(node));
      case 'Map':
        only('entries');
        return this.#map(node);
      case 'Set':
        only('entries');
        return this.#set(node);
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
    const { limit = Infinity } = node;
    const history = UndoHistory.from({ past, present, future }, { limit: limit as number });
    if (history.undoCount === past.length) return history;
    throw unexpected(past, `a past within the limit of ${history.limit}`);
  }

  #collection(tag: CollectionTag, node: Fields): Keyed {
    const rule = this.#rule(node.strategy);
    if (!this.#fillers.has(rule)) this.#fillers.set(rule, {});
    const filler = (this.#fillers.get(rule)![tag] ??= new Filler(tag, rule, this.meter));
    const collection = filler.whole(this.#list(node, 'entries'), node.ranks);
    this.#fillerOf.set(collection, filler);
    return collection;
  }

  #patch(node: Fields): Keyed {
    const base = this.#field(node, 'base');
    const filler = this.#fillerOf.get(base);
    if (!filler) throw unexpected(base, 'a collection as the base of a patch');
    const removed = node.remove === undefined ? [] : this.#list(node, 'remove');
    const entries = this.#list(node, 'entries');
    const collection = filler.patched(base as Keyed, removed, entries, node.ranks);
    this.#fillerOf.set(collection, filler);
    return collection;
  }
}

function checkVersion(document: unknown): asserts document is Fields {
  const version = isRecord(document) ? document[MARK] : undefined;
  if (version === VERSION) return;
  if (version === undefined) {
    throw new Refusal(
      `it has no "${MARK}" field, so stringify did not write it. ` +
        'For text from JSON.stringify, use JSON.parse(text, reviver()).',
    );
  }
  if (!Number.isInteger(version) || (version as number) < VERSION) {
    throw unexpected(version, 'a version number');
  }
  throw new Refusal(
    `it has format ${version}, and this release reads ${VERSION}. Upgrade equimap.`,
  );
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

/** The value of a document whose text has this length. It throws nothing but `CodecError`. */
export function readDocument(document: unknown, length: number, settings: Settings): unknown {
  const reader = new DocumentReader(settings, meterFor(length, settings));
  try {
    return reader.read(document);
  } catch (error) {
    throw faultAt('read', reader.steps.map(formatStep).join(''), error);
  }
}
