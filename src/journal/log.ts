// A log is the texts of one stream, each under its own key: a snapshot, and then the changes.
// A writer has two, and compacts by starting the other one. No writer writes in another's logs.

import type { CodecError } from '../codec/errors.js';
import type { Records, StoredRecord } from './records.js';
import { faultIn } from './storage.js';

const ON_DAMAGE = 'Restore a backup, or pass "onDamage" to open what is still whole.';

/** How many records are asked for at once, at the most. */
const READ_AHEAD = 16;

/** What a log held when it was read. */
export interface Contents {
  readonly log: Log;
  /** Which of its writer's streams it holds: a later one has a higher number. */
  readonly generation: number | undefined;
  /** The whole records, up to the first that is not. */
  readonly records: readonly StoredRecord[];
  /** What is wrong with that one, if no crash explains it. */
  readonly damage: CodecError | undefined;
}

/** The name of a writer's stream. */
export const streamName = (writer: string, generation: number) => `${writer}-${generation}`;

/**
 * Judges the two records that follow the whole ones. A crash can spoil only the last record, so one
 * that is spoilt and has another after it is damage.
 */
function damageIn(key: string, first?: StoredRecord, second?: StoredRecord) {
  const fault = (problem: string) => faultIn(key, `it is ${problem}. ${ON_DAMAGE}`);
  if (first?.text !== undefined) return fault('out of place');
  return second && fault(first ? 'damaged' : 'missing');
}

export class Log {
  readonly #prefix: string;
  /** How many records it is known to have, or to have had. */
  #length = 0;

  constructor(
    private readonly records: Records,
    name: string,
    private readonly writer: string,
    private readonly side: number,
  ) {
    this.#prefix = `${name}.${writer}.${side}.`;
  }

  async hasRecords(): Promise<boolean> {
    // Record 1 is asked for first, as it is short.
    return (await this.records.has(this.#prefix + 1)) || this.records.has(this.#prefix + 0);
  }

  async put(generation: number, index: number, text: string, version = 0): Promise<void> {
    const place = { writer: streamName(this.writer, generation), index };
    await this.records.put(this.#prefix + index, place, text, version);
    this.#length = index + 1;
  }

  /** Reads it. Of what an earlier reading gave, the final records are not fetched again. */
  async read(earlier: readonly StoredRecord[] = []): Promise<Contents> {
    const found = await Promise.all([0, 1].map((index) => this.#get(index, earlier[index])));
    const generation = this.#generationOf(found[0]) ?? this.#generationOf(found[1]);
    const known = generation === this.#generationOf(earlier[0]) ? earlier : [];
    const records: StoredRecord[] = [];
    for (let record; (record = found[records.length]) && record.text !== undefined;) {
      const isOfStream = generation !== undefined && this.#generationOf(record) === generation;
      if (!isOfStream || record.place?.index !== records.length) break;
      // A snapshot that fails is tried again in another generation.
      records.push(records.length === 0 ? { ...record, isFinal: true } : record);
      if (found.length < records.length + 2) {
        found.push(...(await this.#getFrom(found.length, generation, known)));
      }
    }
    const end = (this.#length = records.length);
    // After a power cut, a record that was deleted from an earlier stream may be there again.
    const isStale = (record?: StoredRecord) =>
      (this.#generationOf(record) ?? Infinity) < (generation ?? 0);
    const [first, second] = found
      .slice(end)
      .map((record) => (isStale(record) ? undefined : record));
    return { log: this, generation, records, damage: damageIn(this.#prefix + end, first, second) };
  }

  /** Deletes from the end, so that what a crash leaves is still a log, and can be found. */
  async clear(): Promise<void> {
    for (let index = this.#length; index < this.#length + 2; index++) {
      if (await this.records.has(this.#prefix + index)) this.#length = index + 1;
    }
    for (; this.#length > 0; this.#length--) {
      await this.records.delete(this.#prefix + (this.#length - 1));
    }
  }

  /**
   * Some records from an index on: the more there have been, the more are asked for. A save that
   * failed is overwritten by the next, so a record is final only if a later one was there first.
   */
  async #getFrom(start: number, generation: number, known: readonly StoredRecord[]) {
    const length = Math.min(start, READ_AHEAD);
    const indexes = Array.from({ length }, (_, i) => start + i);
    if (indexes.every((index) => known[index]?.isFinal)) return known.slice(start, start + length);
    const isFinal = this.#generationOf(await this.#get(start + length)) === generation;
    const found = await Promise.all(indexes.map((index) => this.#get(index, known[index])));
    return found.map((record) => (isFinal && record?.text ? { ...record, isFinal } : record));
  }

  #get(index: number, known?: StoredRecord): Promise<StoredRecord | undefined> {
    return this.records.get(this.#prefix + index, known);
  }

  /** A record of another writer or log has no generation here. */
  #generationOf(record: StoredRecord | undefined): number | undefined {
    const [writer, number] = record?.place?.writer.split('-') ?? [];
    return writer === this.writer && Number(number) % 2 === this.side ? Number(number) : undefined;
  }
}
