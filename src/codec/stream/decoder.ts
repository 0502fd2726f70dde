// The reading end of a stream.

import { describe } from '../../equiv/core/errors.js';
import type { Fields } from '../../equiv/core/fields.js';
import { hasRightSum } from '../checksum.js';
import { faultAt, Refusal } from '../errors.js';
import { asList, asString, checkFields, checkVersion, MARK, unexpected } from '../format.js';
import type { Settings } from '../options.js';
import { readNodes } from '../read/reader.js';
import { checkText, jsonOf } from '../text.js';
import { STREAM_MARK, STREAM_VERSION } from './format.js';

const FIELDS = ['sum', STREAM_MARK, 'writer', 'index', 'strategies', 'shared', 'value', 'forget'];

export class Decoder {
  #writer: string | undefined = undefined;
  #index = 0;
  #length = 0;
  #count = 0;
  readonly #pieces = new Map<number, unknown>();

  constructor(private readonly settings: Settings) {}

  /** The state that the next text holds. If it throws, the stream is as it was. */
  read(text: string): unknown {
    checkText(text, this.settings);
    const json = jsonOf(text.trim()) as Fields;
    let forgotten;
    try {
      this.#checkHeader(text, json);
      forgotten = this.#numbersIn(json.forget ?? []);
    } catch (error) {
      throw faultAt('read', '', error);
    }
    const earlier = { pieces: this.#pieces, count: this.#count };
    const length = this.#length + text.length;
    const { value, shared } = readNodes(json, length, this.settings, earlier);

    for (const piece of shared) this.#pieces.set(this.#count++, piece);
    for (const number of forgotten) this.#pieces.delete(number);
    this.#writer = json.writer as string;
    this.#length = length;
    this.#index++;
    return value;
  }

  #checkHeader(text: string, json: Fields): void {
    if (json?.[MARK] !== undefined) throw new Refusal('stringify wrote it. Read it with parse.');
    if (!hasRightSum(text)) {
      throw new Refusal('its checksum is wrong or missing. Pass it on exactly as it was written.');
    }
    checkVersion(json[STREAM_MARK], STREAM_VERSION);
    checkFields(json, FIELDS);
    const { index } = json;
    const writer = asString(json.writer);
    if (writer !== (this.#writer ?? writer)) {
      throw new Refusal(
        `it is from another writer, ${describe(writer)}. Use one reader for each writer.`,
      );
    }
    if (index === this.#index) return;
    if (!Number.isInteger(index)) throw unexpected(index, 'the index of the text');
    const problem =
      (index as number) < this.#index
        ? 'it has been read already'
        : 'an earlier one is missing or out of order';
    throw new Refusal(`it is text ${index}, so ${problem}. Go on with text ${this.#index}.`);
  }

  /** The numbers in some runs, each that of a piece from an earlier text. */
  #numbersIn(json: unknown): number[] {
    const runs = asList(json) as number[];
    const numbers: number[] = [];
    for (let i = 0; i < runs.length; i += 2) {
      const [first, count] = [runs[i], runs[i + 1]];
      if (!Number.isInteger(count) || count < 1 || count > this.#pieces.size - numbers.length) {
        throw unexpected(count, 'a count of pieces to forget');
      }
      for (let step = 0; step < count; step++) {
        if (!this.#pieces.has(first + step)) throw unexpected(first, 'a piece to forget');
        numbers.push(first + step);
      }
    }
    return numbers;
  }
}
