// One text of a log in the storage. A short one lies under its key as it is. A long one, or one
// that carries the application's version, lies in parts, and its key holds a head that counts them:
//
//   board.57fa42d7b342.0.0      {"sum":…,"$equimapStream":2,"writer":…,"index":0,"parts":2}
//   board.57fa42d7b342.0.0.0    [{"sum":…,"$equimapStream":1,"writer":…]
//   board.57fa42d7b342.0.0.1    [… the rest of the text}]
//
// The head is written last and deleted first, so a crash leaves either a whole record or none.

import { hasRightSum, stringifyWithSum } from '../codec/checksum.js';
import { STREAM_MARK } from '../codec/stream/format.js';
import { textAt, type JournalStorage } from './storage.js';

/** A release that knows no heads takes one for a newer text, and so refuses the journal. */
const HEAD_VERSION = 2;

/** Long enough for a head, and for the roster. */
export const LEAST_RECORD_LENGTH = 200;

/** Where a record says that it belongs. */
interface Place {
  /** The name of its stream. */
  readonly writer: string;
  readonly index: number;
}

export interface StoredRecord {
  /** What its key holds. */
  readonly stored: string;
  /** Absent if that fails its checksum. */
  readonly place?: Place;
  /** The text of the stream, if it is whole. */
  readonly text?: string;
  /** The application's version, which only a snapshot carries. */
  readonly version?: number;
  /** Whether it is whole, and no writer can have replaced it since it was read. */
  readonly isFinal?: boolean;
}

const HEADER = /"writer":"([^"]*)","index":(\d+)(?:,"parts":(\d+)(?:,"version":(\d+))?)?/;

const partKey = (key: string, part: number) => `${key}.${part}`;

/** Brackets keep white space at a part's ends from being trimmed. */
function partsOf(text: string, maxLength: number): string[] {
  const parts: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + maxLength - '[]'.length;
    // Half of a surrogate pair does not survive UTF-8.
    if (text.codePointAt(end - 1)! > 0xffff) end--;
    parts.push(`[${text.slice(start, end)}]`);
  }
  return parts;
}

export class Records {
  constructor(
    private readonly storage: JournalStorage,
    private readonly maxLength: number,
  ) {}

  async put(key: string, place: Place, text: string, version: number): Promise<void> {
    const { storage, maxLength } = this;
    if (text.length <= maxLength && version === 0) return void (await storage.set(key, text));
    const parts = partsOf(text, maxLength);
    for (const [i, part] of parts.entries()) await storage.set(partKey(key, i), part);
    const head = { [STREAM_MARK]: HEAD_VERSION, ...place, parts: parts.length };
    await storage.set(key, stringifyWithSum(version === 0 ? head : { ...head, version }));
  }

  /** What `known` has as well needs no second checksum, and if it is final its parts are not read. */
  async get(key: string, known?: StoredRecord): Promise<StoredRecord | undefined> {
    const stored = await textAt(this.storage, key);
    if (stored === undefined) return undefined;
    if (stored === known?.stored && known.isFinal) return known;
    if (stored !== known?.stored && !hasRightSum(stored)) return { stored };
    const [, writer, index, parts, version = 0] = HEADER.exec(stored) ?? [];
    if (writer === undefined) return { stored };
    const place = { writer, index: Number(index) };
    if (parts === undefined) return { stored, place, text: stored };
    const text = await this.#join(key, Number(parts));
    const isWhole = text === known?.text || hasRightSum(text);
    return isWhole ? { stored, place, text, version: Number(version) } : { stored, place };
  }

  /** Whether anything of a record is there, be it only the first part of an unfinished one. */
  async has(key: string): Promise<boolean> {
    return (await this.#has(key)) || this.#has(partKey(key, 0));
  }

  /** Parts go from the last, so that those a crash leaves can be found. */
  async delete(key: string): Promise<void> {
    await this.storage.delete(key);
    let count = 0;
    while (await this.#has(partKey(key, count))) count++;
    while (count > 0) await this.storage.delete(partKey(key, --count));
  }

  async #has(key: string): Promise<boolean> {
    return (await textAt(this.storage, key)) !== undefined;
  }

  async #join(key: string, count: number): Promise<string> {
    const pieces: string[] = [];
    while (pieces.length < count) {
      const part = await textAt(this.storage, partKey(key, pieces.length));
      if (part === undefined) break;
      pieces.push(part.trim().slice(1, -1));
    }
    return pieces.join('');
  }
}
