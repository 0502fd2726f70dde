// The default strategy reads a small plain key once, and notes what it finds:
//
//   { x: 1, at: [2, 3] }     notes  [ 'x', 1, 'at', • ]      names and values in turn
//                                                   └─ a reading with the notes [ 2, 3 ]
//
// Hashing, matching and copying then work from the notes. So a key is filed under what was read,
// whatever a getter or a callback does, and only a key that goes in is copied. Any other key is left
// to the plain path in structural.ts, and a property test holds the two equal.

import { hashAtom, isObject, sameAtom } from '../core/atoms.js';
import { setField, type Fields } from '../core/fields.js';
import { HASH_MASK, hashName, hashNumber, hashString, mix } from '../core/hash.js';
import { LIST_SEED } from './list.js';
import { isQuickArray, isQuickRecord, MAX_PARTS, prototypeOf } from './quick.js';
import { hasSymbols, tokensMayHaveSymbols } from './record.js';

/** What each level of nesting takes from the room, which ends a cycle after 16 levels. */
const LEVEL = MAX_PARTS / 16;

export const ARRAY_TAG = /* @__PURE__ */ hashString('Array');
export const OBJECT_TAG = /* @__PURE__ */ hashString('Object');
const DATE_TAG = /* @__PURE__ */ hashString('Date');

/** How one sort of notes is used. Generated code brings a notation for each shape of key. */
export interface Notation {
  hash(notes: unknown[], count: number): number;
  matches(notes: unknown[], count: number, token: unknown): boolean;
  /** The token, but for freezing its top level. */
  copy(notes: unknown[], count: number): object;
}

/** A rule that reads keys. */
export interface KeyReader {
  /** Gives `undefined` for a key that is not plain, or has more parts than there is `room` for. */
  read(key: object, room: number): Reading | undefined;
}

/** A record, an array or a date as it was when it was read. */
export class Reading {
  #whole: boolean | undefined;
  #copy: object | undefined;

  constructor(
    readonly key: object,
    private readonly notation: Notation,
    readonly notes: unknown[],
    /** How many fields or elements it has. */
    readonly count: number,
    /** How many there are at all levels, with one more for each nested reading. */
    readonly size: number,
  ) {}

  hash(): number {
    return this.notation.hash(this.notes, this.count);
  }

  /**
   * Whether the notes can stand for the key in more than its hash: it has no date and no symbol key.
   * Asking for symbols is slow, so a lookup that meets no equal hash never does.
   */
  isWhole(): boolean {
    return (this.#whole ??=
      this.notation !== DATE &&
      (Array.isArray(this.key) || !hasSymbols(this.key)) &&
      (this.size === this.count || this.notes.every(isWholeNote)));
  }

  /** For a whole reading. */
  matches(token: unknown): boolean {
    return this.notation.matches(this.notes, this.count, token);
  }

  /** The key as ordinary data: if the reading is whole, its token with the top not yet frozen. */
  data(): object {
    return this.isWhole() ? (this.#copy ??= this.notation.copy(this.notes, this.count)) : this.key;
  }
}

// A note is a primitive, or the reading of an object.

function isWholeNote(note: unknown): boolean {
  return !isObject(note) || (note as Reading).isWhole();
}

export function hashNote(note: unknown): number {
  if (typeof note === 'number') return hashNumber(note);
  return isObject(note) ? (note as Reading).hash() : hashAtom(note);
}

export function matchesNote(note: unknown, token: unknown): boolean {
  return isObject(note) ? (note as Reading).matches(token) : sameAtom(note, token);
}

export function tokenOfNote(note: unknown): unknown {
  return isObject(note) ? Object.freeze((note as Reading).data()) : note;
}

const RECORD: Notation = {
  hash(notes, count) {
    let sum = 0;
    for (let i = 0; i < 2 * count; i += 2) {
      sum = (sum + mix(hashName(notes[i] as string), hashNote(notes[i + 1]))) & HASH_MASK;
    }
    return mix(OBJECT_TAG, sum);
  },

  matches(notes, count, token) {
    if (!isQuickRecord(token)) return false;
    let i = 0;
    // V8 drops the test for an own field only where it is spelt out as here.
    for (const name in token) {
      if (!Object.prototype.hasOwnProperty.call(token, name)) continue;
      if (i === 2 * count) return false;
      const noted = notes[i] as string;
      if (noted !== name && !Object.hasOwn(token, noted)) return false;
      if (!matchesNote(notes[i + 1], noted === name ? token[name] : token[noted])) return false;
      i += 2;
    }
    return i === 2 * count && !(tokensMayHaveSymbols() && hasSymbols(token));
  },

  copy(notes, count) {
    // A loop, because freezing a spread copy gives each key a hidden class of its own.
    const copy: Fields = {};
    for (let i = 0; i < 2 * count; i += 2) {
      setField(copy, notes[i] as string, tokenOfNote(notes[i + 1]));
    }
    return copy;
  },
};

const LIST: Notation = {
  hash(notes, count) {
    let hash = LIST_SEED;
    for (let i = 0; i < count; i++) hash = mix(hash, hashNote(notes[i]));
    return mix(ARRAY_TAG, hash);
  },

  matches(notes, count, token) {
    if (!isQuickArray(token) || token.length !== count) return false;
    for (let i = 0; i < count; i++) if (!matchesNote(notes[i], token[i])) return false;
    return true;
  },

  copy(notes, count) {
    const copy = new Array<unknown>(count);
    for (let i = 0; i < count; i++) copy[i] = tokenOfNote(notes[i]);
    return copy;
  },
};

/** A date's token is sealed, so its reading is never whole and serves only for the hash. */
const DATE = {
  hash: (notes: unknown[]) => mix(DATE_TAG, hashNumber(notes[0] as number)),
} as Partial<Notation> as Notation;

/** Reads a part of a key into `notes[index]`, and gives how much of `room` it takes: too much, if it is not plain. */
export function notePart(
  reader: KeyReader,
  notes: unknown[],
  index: number,
  part: unknown,
  room: number,
): number {
  if (!isObject(part)) {
    notes[index] = part;
    return 0;
  }
  const reading = (notes[index] = room > LEVEL ? reader.read(part, room - LEVEL) : undefined);
  return (reading ? reading.size : room) + 1;
}

/** `KeyReader.read`, with no generated code. */
export function readKey(reader: KeyReader, key: object, room: number): Reading | undefined {
  const prototype = typeof key === 'object' && prototypeOf(key);
  if (prototype === Object.prototype) return readRecord(reader, key as Fields, room);
  if (prototype === Array.prototype && Array.isArray(key)) return readList(reader, key, room);
  if (prototype !== Date.prototype) return undefined;
  try {
    return new Reading(key, DATE, [(key as Date).getTime()], 0, 0);
  } catch {
    // It only has a date's prototype, as a proxy of one does. The plain path knows where it is.
    return undefined;
  }
}

/** The reading of a key, which may be one already. */
export function readingOf(reader: KeyReader, key: object): Reading | undefined {
  return key instanceof Reading ? key : reader.read(key, MAX_PARTS);
}

/** Where the value of a record's field is in its notes, or -1. */
export function indexOfField({ notes, count }: Reading, name: string): number {
  for (let i = 0; i < 2 * count; i += 2) if (notes[i] === name) return i + 1;
  return -1;
}

function readRecord(reader: KeyReader, key: Fields, room: number): Reading | undefined {
  // Most keys fit in this, and growing an empty array takes longer than reading a small key.
  const notes = new Array<unknown>(8);
  let count = 0;
  let size = 0;
  for (const name in key) {
    if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
    notes[2 * count] = name;
    size += 1 + notePart(reader, notes, 2 * count++ + 1, key[name], room - size);
    if (size > room) return undefined;
  }
  return new Reading(key, RECORD, notes, count, size);
}

function readList(reader: KeyReader, key: unknown[], room: number): Reading | undefined {
  const count = key.length;
  if (count > room) return undefined;
  const notes = new Array<unknown>(count);
  let size = count;
  for (let i = 0; i < count; i++) {
    size += notePart(reader, notes, i, key[i], room - size);
    if (size > room) return undefined;
  }
  return new Reading(key, LIST, notes, count, size);
}
