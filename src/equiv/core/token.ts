// A token is what a collection keeps in place of a key: a snapshot of a key that cannot change.
//
//   key                     token                              handed out
//   'a', an identity        the key                            the token
//   { x: 1 }                a frozen copy                      the token
//   a Date, a Map           Sealed, around a private copy      a fresh copy
//   [date]                  Sealed, around [the date's token]  a fresh frozen copy
//   an instance, by content Sealed, around what was compared   the caller's object

import { isObject } from './atoms.js';
import { KeyError } from './errors.js';
import { copyFields, fieldNames, type Fields } from './fields.js';
import type { Rule } from './rule.js';

/** Keys already made in one `reveal`, so that a part that is reached twice is made once. */
export type Revealed = Map<Sealed, unknown>;

/** A token that must not be handed out. `content` is what its rule compares. */
export abstract class Sealed {
  constructor(readonly content: unknown) {}

  abstract open(revealed?: Revealed): unknown;
}

/** The token of a key that cannot be copied faithfully. */
export class Retained extends Sealed {
  constructor(
    content: unknown,
    readonly key: unknown,
  ) {
    super(content);
    retainable(key);
  }

  open(): unknown {
    return this.key;
  }
}

/** The token of an array or a plain object with sealed parts. */
export class Composite extends Sealed {
  open(revealed: Revealed = new Map()): unknown {
    const parts = this.content as Fields;
    const key = Array.isArray(parts) ? ([...parts] as unknown as Fields) : copyFields(parts);
    // A plain loop, as a callback would cost stack at each of a key's 1,000 levels.
    for (const name of fieldNames(key)) key[name] = reveal(key[name], revealed);
    return Object.freeze(key);
  }
}

/** The token for a new array or plain object whose parts are tokens. */
export function tokenOfParts(parts: object, anySealed: boolean): unknown {
  return anySealed ? new Composite(parts) : Object.freeze(parts);
}

export function unseal(value: unknown): unknown {
  return value instanceof Sealed ? value.content : value;
}

/** The key to hand out for a token. */
export function reveal(token: unknown, revealed?: Revealed): unknown {
  if (!(token instanceof Sealed)) return token;
  if (!revealed) return token.open();
  if (!revealed.has(token)) revealed.set(token, token.open(revealed));
  return revealed.get(token);
}

/** The key for a token, where it has to be hashed again and so must still be what it was. */
export function revealUnchanged(token: unknown, rule: Rule): unknown {
  const key = reveal(token);
  if (key === token || rule.equals(key, token)) return key;
  throw new KeyError(
    'has changed since it went in. Undo the change, or key by plain data, which is copied.',
  );
}

export const IMMER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

export function isImmerDraft(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  try {
    // Other proxies answer to any name, or throw. Immer's state points back at its draft.
    const state = (value as Fields)[IMMER_STATE];
    if (state === undefined) return false;
    if (isObject(state) && Object.values(state).includes(value)) return true;
    // A proxy that creates missing fields has just created this one.
    delete (value as Fields)[IMMER_STATE];
  } catch {
    // It is no draft.
  }
  return false;
}

/** Checks a value that is about to be kept by reference. */
export function keepable<T>(value: T): T {
  if (!isImmerDraft(value)) return value;
  throw new TypeError(
    'An Immer draft cannot be stored, as it is revoked when its reducer ends. Store current(draft).',
  );
}

/** What a draft of `produce` answers with its state, whose `draft` points back at it. */
export const DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('equimap.draft');

/** The present value of a draft of `produce`, or else the value itself. */
export function undrafted(value: unknown): unknown {
  return stateOf(value)?.current ?? value;
}

function stateOf(value: unknown): Fields | undefined {
  const state = isObject(value) && DRAFT in value && (value[DRAFT] as Fields | undefined);
  // Other proxies answer to any name.
  return state && state.draft === value ? state : undefined;
}

/** Checks a value that is about to be kept by reference where `produce` will not take it out again. */
export function retainable<T>(value: T): T {
  if (!stateOf(value)) return keepable(value);
  throw new TypeError(
    'A draft cannot be stored by reference, as it is revoked when its recipe ends. Store current(draft).',
  );
}
