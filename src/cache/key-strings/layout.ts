// How one level of a value is laid out in a key string. This is a stored format:
// docs/formats/key-strings.md specifies it, and no text that it gives may ever change.
//
// The layout follows the rule, and holds exactly what the rule compares.

import { isCollection, isOwnView, type Collection } from '../../collections/collection.js';
import type { CollectionRule } from '../../collections/core/as-value.js';
import { cursorOf, keyRuleOf } from '../../collections/core/entries.js';
import type { Keyed } from '../../collections/core/keyed.js';
import type { SequenceRule } from '../../collections/list/as-value.js';
import { describe, KeyError, within } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import type { Rule } from '../../equiv/core/rule.js';
import { revealUnchanged } from '../../equiv/core/token.js';
import { CONTAINERS, JSON_FORM } from '../../equiv/data/value-objects.js';
import { CONTENTS } from '../../equiv/deep/instances.js';
import { shaped } from '../../equiv/shapes.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { fold } from '../../equiv/strategies/case-insensitive.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { KEYED, kindOf } from '../../equiv/structural/kinds.js';
import { TupleRule } from '../../equiv/structural/list.js';
import type { Structural } from '../../equiv/structural/structural.js';
import { atomText, labelText, onlyIdentity, strategyText } from './atoms.js';
import { className } from './classes.js';

export interface Part {
  readonly rule: Rule;
  readonly value: unknown;
  /** Its step in the path of an error. */
  readonly step?: PropertyKey;
  readonly label?: string;
  /** Whether nothing has checked yet that the value is one that the rule takes. */
  readonly mayNotFit?: boolean;
}

/** Parts between brackets, with commas between them. */
export interface Bracketed {
  readonly open: string;
  readonly close: string;
  /** Whether the parts have no order of their own, and so go in the order of their texts. */
  readonly sorted: boolean;
  readonly count: number;
  /** Is called once for each part, in order, so a group that is too long is never listed. */
  partAt(index: number): Part;
}

export type Layout = string | Bracketed;

/** The layout of a value that fits its rule, where the rule holds no function. */
export function layoutOf(given: Rule, value: unknown): Layout {
  const rule = shaped(given);
  switch (rule.shape) {
    case 'structural':
    case 'deep':
      return layoutByView(rule, value);
    case 'builtin':
      return layoutByView(structuralRule, value);
    case 'identity':
    case 'primitive':
    case 'temporal':
      return atomText(value);
    case 'sameValue':
      return Object.is(value, -0) ? '-0' : atomText(value);
    case 'caseInsensitive':
      return atomText(fold(value as string));
    case 'ignored':
      return '_';
    case 'array':
    case 'tuple':
    case 'elements':
    case 'unordered': {
      const items = value as readonly unknown[];
      // A detached typed array looks empty. Its hash refuses it, and a proxy of one too.
      if (rule.shape === 'elements' && !(ArrayBuffer.isView(value) && value.byteLength > 0))
        rule.hash(items);
      const partAt = (i: number) => ({ rule: rule.at(i), value: items[i], step: i });
      return list(items.length, partAt, rule.shape === 'unordered');
    }
    case 'record': {
      const names = rule.names(value as Fields);
      return fields(value as Fields, names, (i) => rule.at(names[i]));
    }
    case 'struct':
      // Only `Eq.pick` can name a field twice, and all its parts are alike.
      return fields(value as Fields, distinct(rule.names), (i) => rule.rules[i]);
    case 'nullable':
      return value == null ? 'null' : layoutOf(rule.inner, value);
    case 'reverse':
      return layoutOf(rule.inner, value);
    case 'all':
      return list(rule.parts.length, (i) => ({ rule: rule.parts[i], value }), false);
    case 'variant': {
      const tag = rule.tagOf(value);
      return around(`[${atomText(tag)},`, layoutOf(rule.cases[tag], value), ']');
    }
    case 'by':
    case 'lazy':
    case 'collection':
    case 'sequence':
    case 'opaque':
      throw onlyIdentity(`compared by ${rule.name}`);
  }
}

function layoutByView(owner: Structural, value: unknown): Layout {
  const view = owner.view(value);
  if (!view) return atomText(value);
  if (value instanceof Wrapper) return wrapperLayout(value);
  const { tag, content, form } = view;
  const rule = form.rule(owner);
  if (isCollection(value) && isOwnView(view, value)) {
    return collectionLayout(value, rule, content);
  }
  if (tag === 'Object' && CONTENTS in (content as Fields)) throw subclassRefused(value);
  if (tag === 'Array' || tag === 'Object') return layoutOf(rule, content);
  if (form === JSON_FORM || (form === KEYED && owner.kind === 'data')) {
    const open = `instance<${atomText(className(value as object))}>(`;
    return { open, close: ')', sorted: false, count: 1, partAt: () => ({ rule, value: content }) };
  }
  // Any other tag that is no built-in's name stands for one class or one function.
  const named =
    tag === 'Error' ||
    CONTAINERS.includes(form) ||
    (typeof tag === 'string' && tag === kindOf(value)?.name);
  if (named) return around(`${tag}(`, layoutOf(rule, content), ')');
  throw onlyIdentity(describe(value));
}

function subclassRefused(value: unknown): KeyError {
  return new KeyError(
    `is ${describe(value)}, which extends a built-in, so it has no key string. ` +
      'Put the built-in itself or plain data in its place.',
  );
}

function wrapperLayout({ rule, value }: Wrapper): Layout {
  const open = `wrap<${strategyText(rule)}>(`;
  const partAt = () => ({ rule, value, step: 'value', mayNotFit: true });
  return { open, close: ')', sorted: false, count: 1, partAt };
}

/** `rule` compares `content`, which stands for the collection in its view. */
function collectionLayout(collection: Collection, rule: Rule, content: unknown): Layout {
  switch (collection.shape) {
    case 'map':
    case 'set':
      return keyedLayout(collection, (rule as CollectionRule).values);
    case 'sequence': {
      const { values } = rule as SequenceRule;
      const partAt = (step: number) => ({ rule: values, value: collection.get(step), step });
      return around(`${collection.kind.tag}(`, list(collection.size, partAt, false), ')');
    }
    case 'history':
      return around(`${collection.kind.tag}(`, layoutOf(rule, content), ')');
  }
}

function keyedLayout(collection: Keyed, values: Rule): Layout {
  const { kind, size } = collection;
  const keys = keyRuleOf(collection);
  const isMap = kind.shape === 'map';
  const open = `${kind.tag}<${strategyText(keys)}>(`;
  const rule = isMap ? new TupleRule([keys, values]) : keys;
  const cursor = cursorOf(collection);
  const nextPart = (step: number): Part => {
    cursor.advance();
    const key = revealUnchanged(cursor.key, keys);
    return { rule, value: isMap ? [key, cursor.value] : key, step };
  };
  return around(open, list(size, nextPart, !kind.orderCounts), ')');
}

function list(count: number, partAt: Bracketed['partAt'], sorted: boolean): Bracketed {
  return { open: '[', close: ']', sorted, count, partAt };
}

function fields(
  object: Fields,
  names: readonly PropertyKey[],
  ruleAt: (i: number) => Rule,
): Bracketed {
  const partAt = (i: number): Part => {
    const step = names[i];
    try {
      return { label: labelText(step), rule: ruleAt(i), value: object[step], step };
    } catch (error) {
      throw within(error, step);
    }
  };
  return { open: '{', close: '}', sorted: true, count: names.length, partAt };
}

/** Each field once, where `0` and `'0'` name one field. */
function distinct(names: readonly PropertyKey[]): PropertyKey[] {
  return [...new Set(names.map((name) => (typeof name === 'symbol' ? name : String(name))))];
}

function around(open: string, inner: Layout, close: string): Layout {
  if (typeof inner === 'string') return open + inner + close;
  return { ...inner, open: open + inner.open, close: inner.close + close };
}
