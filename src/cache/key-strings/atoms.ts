// The words of a key string: primitives, field names and the names of strategies.

import { isObject } from '../../equiv/core/atoms.js';
import { describe, KeyError } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import { Rule } from '../../equiv/core/rule.js';
import { isSharedSymbol } from '../../equiv/data/refusals.js';

/** The most UTF-16 code units that a key string may have. */
const MAX_LENGTH = 1_000_000;

export function checkLength(length: number): void {
  if (length <= MAX_LENGTH) return;
  throw new KeyError(
    'takes more than 1,000,000 characters as a key string. Key by an id or a digest instead.',
  );
}

function stringText(text: string): string {
  // Checked first, as escapes could make a text longer than the engine can hold.
  checkLength(text.length);
  return JSON.stringify(text);
}

export function atomText(value: unknown): string {
  if (typeof value === 'string') return stringText(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'symbol') return symbolText(value);
  if (isObject(value)) throw onlyIdentity(describe(value));
  return String(value);
}

function symbolText(symbol: symbol): string {
  const registered = Symbol.keyFor(symbol);
  if (registered !== undefined) return `Symbol.for(${stringText(registered)})`;
  if (isSharedSymbol(symbol)) return symbol.description!;
  throw onlyIdentity(describe(symbol));
}

/** What stands before a field's value. */
export function labelText(name: PropertyKey): string {
  return typeof name === 'symbol' ? `[${symbolText(name)}]:` : `${stringText(String(name))}:`;
}

export function onlyIdentity(what: string): KeyError {
  return new KeyError(
    `is ${what}, whose identity means nothing in another process, so it has no key string. ` +
      'Put an id or plain data in its place.',
  );
}

/** The same text exactly for rules that are the same. Not `rule.name`, which is free to change. */
export function strategyText(rule: Rule): string {
  const partText = (part: unknown): string => {
    if (part instanceof Rule) return part.args ? `${part.kind}(${listText(part.args)})` : part.kind;
    if (typeof part === 'function') {
      throw new KeyError(
        `goes by ${rule.name}, which holds a function, so it has no key string. ` +
          'Use a strategy made of built-in ones, such as Eq.pick or Eq.struct.',
      );
    }
    if (!isObject(part)) return atomText(part);
    if (Array.isArray(part)) return `[${listText(part)}]`;
    const fieldText = (name: PropertyKey) => labelText(name) + partText((part as Fields)[name]);
    return `{${Reflect.ownKeys(part).map(fieldText).join()}}`;
  };
  const listText = (parts: readonly unknown[]): string => parts.map(partText).join();
  return partText(rule);
}
