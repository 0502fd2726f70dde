// A log is the texts of one stream, each under its own key: a snapshot, and then the changes.
// A writer has two, and compacts by starting the other one. No writer writes in another's logs.

import { hasRightSum } from '../codec/checksum.js';
import type { CodecError } from '../codec/errors.js';
import type { Settings } from '../codec/options.js';
import { Decoder } from '../codec/stream/decoder.js';
import { faultIn } from './roster.js';
import { textAt, type JournalStorage } from './storage.js';

const ON_DAMAGE = 'Restore a backup, or pass "onDamage" to open what is still whole.';

export interface Replay {
  readonly log: Log;
  /** Which of its writer's streams it holds: a later one has a higher number. */
  readonly generation: number;
  readonly state: unknown;
}

/** The name of a writer's stream. */
export const streamName = (writer: string, generation: number) => `${writer}-${generation}`;

export class Log {
  readonly #prefix: string;
  /** How many records it is known to have, or to have had. */
  #length = 0;

  constructor(
    private readonly storage: JournalStorage,
    name: string,
    private readonly writer: string,
    private readonly side: number,
  ) {
    this.#prefix = `${name}.${writer}.${side}.`;
  }

  async hasRecords(): Promise<boolean> {
    // Record 1 is asked for first, as it is short.
    return (await this.#get(1)) !== undefined || (await this.#get(0)) !== undefined;
  }

  async put(index: number, text: string): Promise<void> {
    await this.storage.set(this.#prefix + index, text);
    this.#length = index + 1;
  }

  /**
   * The last state in it, if it has one. A crash can spoil only the last record, so one that is
   * spoilt and has another after it is damage.
   */
  async replay(
    settings: Settings,
    onDamage: (error: CodecError) => void,
  ): Promise<Replay | undefined> {
    const decoder = new Decoder(settings);
    let generation: number | undefined;
    let state: unknown;
    for (let index = 0; ; index++) {
      const key = this.#prefix + index;
      const text = await this.#get(index);
      const header = text !== undefined && hasRightSum(text) ? this.#headerOf(text) : undefined;
      generation ??= header?.generation;
      if (header?.index !== index || header.generation !== generation) {
        if (header || (await this.#get(index + 1)) !== undefined) {
          const problem = text === undefined ? 'missing' : header ? 'out of place' : 'damaged';
          onDamage(faultIn(key, `it is ${problem}. ${ON_DAMAGE}`));
        }
        return index === 0 ? undefined : { log: this, generation: generation!, state };
      }
      state = decoder.read(text!);
      this.#length = index + 1;
    }
  }

  /** Deletes from the end, so that what a crash leaves is still a log, and can be found. */
  async clear(): Promise<void> {
    for (let index = this.#length; index < this.#length + 2; index++) {
      if ((await this.#get(index)) !== undefined) this.#length = index + 1;
    }
    for (; this.#length > 0; this.#length--) {
      await this.storage.delete(this.#prefix + (this.#length - 1));
    }
  }

  #get(index: number): Promise<string | undefined> {
    return textAt(this.storage, this.#prefix + index);
  }

  /** Where a whole text belongs. One of another writer or log has no generation here. */
  #headerOf(text: string): { generation: number; index: number } {
    const [, writer, number, index] = /"writer":"(\w+)-(\d+)","index":(\d+)/.exec(text) ?? [];
    const belongs = writer === this.writer && Number(number) % 2 === this.side;
    return { generation: belongs ? Number(number) : NaN, index: Number(index) };
  }
}
