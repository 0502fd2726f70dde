// Keeps one journal in its storage, one save at a time.

import type { Settings } from '../codec/options.js';
import { Census } from '../codec/stream/census.js';
import { Encoder } from '../codec/stream/encoder.js';
import { load, withoutLimits, type Loaded } from './load.js';
import { streamName, type Log } from './log.js';
import type { JournalSettings } from './options.js';
import { Ownership } from './ownership.js';
import { Records } from './records.js';
import { Roster } from './roster.js';
import type { JournalStorage } from './storage.js';
import { areSame, Surveyor } from './survey.js';

/** What it takes to keep and fetch a record, besides its text, counted in characters. */
const RECORD_COST = 1000;
/** Changes that cost less than this are not worth a new snapshot, however small the state. */
const LEAST_COST = 32 * RECORD_COST;
/** How many parts a save looks at, at the least, to see whether the state has shrunk. */
const GLANCE = 64;

/** The stream that is being added to. */
interface Current {
  readonly encoder: Encoder;
  readonly generation: number;
  readonly snapshotCost: number;
  /** How many parts the state had when it began. */
  readonly size: number;
}

export class Keeper {
  /** What was last saved, if anything was. */
  saved: { readonly state: unknown } | undefined = undefined;
  /** Whether the last save got as far as a text, so that a failure was not its state's fault. */
  madeText = false;
  readonly #codec: Settings;
  readonly #surveyor: Surveyor;
  readonly #ownership: Ownership;
  /** The log that holds what was last saved. */
  #source: Log | undefined = undefined;
  /** A lone snapshot may be an overtaken writer's, whom another opener is taking off the roster. */
  #isSourceSealed = true;
  /** The logs that may hold records, the source among them, from the first snapshot on. */
  #used: Set<Log> | undefined = undefined;
  #current: Current | undefined = undefined;
  #nextGeneration = 0;
  /** After a save that failed, its record may be in the storage all the same. */
  #endsWithSaved = false;

  constructor(
    storage: JournalStorage,
    private readonly settings: JournalSettings,
  ) {
    const { name, codec, maxRecordLength } = settings;
    const roster = new Roster(storage, name);
    this.#codec = codec;
    this.#surveyor = new Surveyor(new Records(storage, maxRecordLength), roster, name);
    this.#ownership = new Ownership(roster, this.#surveyor, name);
  }

  /** Loads before it takes the journal, so that an opening that fails has changed nothing. */
  async open(): Promise<Loaded | undefined> {
    const seen = await this.#surveyor.survey();
    let loaded = await load(seen, this.settings);
    const taken = await this.#ownership.take(seen);
    if (!areSame(seen, taken)) loaded = await load(taken, this.settings);

    this.#source = taken.source;
    this.#isSourceSealed = taken.records.length !== 1;
    return (this.saved = loaded);
  }

  async save(state: unknown): Promise<void> {
    this.madeText = false;
    await this.#ownership.check();
    if (this.#endsWithSaved && Object.is(state, this.saved!.state)) return;
    this.#endsWithSaved = false;
    if (this.#current && !this.#isDue(this.#current, state)) await this.#append(state);
    else await this.#compact(state);
    this.saved = { state };
    this.#endsWithSaved = true;
  }

  /** Whether the changes cost more than the snapshot, or the state has shrunk to a quarter of it. */
  #isDue({ encoder, snapshotCost, size }: Current, state: unknown): boolean {
    const { cost, count } = encoder;
    if (cost + count * RECORD_COST > 2 * snapshotCost + LEAST_COST) return true;
    if (snapshotCost < LEAST_COST) return false;
    // Every second save looks twice as far, every fourth four times, so that on average it is cheap.
    const limit = Math.min(size / 4, GLANCE * (count & -count));
    return new Census(state, this.#codec, limit).size <= limit;
  }

  async #append(state: unknown): Promise<void> {
    const { encoder, generation } = this.#current!;
    const index = encoder.count;
    const text = encoder.write(state);
    this.madeText = true;
    try {
      await this.#source!.put(generation, index, text);
      await this.#ownership.check();
    } catch (error) {
      // The next save takes the same key, whatever has become of this one.
      encoder.retract();
      throw error;
    }
  }

  async #compact(state: unknown): Promise<void> {
    const { writer, predecessors } = this.#ownership;
    const generation = this.#nextGeneration;
    const encoder = new Encoder(streamName(writer, generation), this.#codec);
    const snapshot = this.#snapshotFor(state, encoder);
    // A record after the snapshot tells damage to it from a write that was cut short.
    const seal = encoder.write(state);
    const { size } = new Census(state, this.#codec);
    this.madeText = true;
    const log = this.#surveyor.logsOf(writer)[generation % 2];
    // A snapshot that seems to fail may still be there, and would hide further changes to the source.
    this.#current = undefined;
    // A further try takes the same side, under a number that none of this one's records has.
    this.#nextGeneration = generation + 2;
    this.#used ??= new Set(predecessors.flatMap((other) => this.#surveyor.logsOf(other)));
    await (this.#isSourceSealed ? this.#clearAllButSource(this.#used) : log.clear());
    this.#used.add(log);
    await log.put(generation, 0, snapshot, this.settings.version);
    await this.#ownership.check();
    await log.put(generation, 1, seal);
    await this.#ownership.check();

    this.#source = log;
    this.#isSourceSealed = true;
    this.#current = { encoder, generation, snapshotCost: snapshot.length, size };
    this.#nextGeneration = generation + 1;
    // The state is safe by now. What cannot be deleted is tried again before the next snapshot.
    await this.#clearAllButSource(this.#used).catch(() => {});
  }

  /**
   * Small saves can take a state past the limits. Then the snapshot is of what was last saved, and
   * the limits apply to the change from there, as they would without a snapshot.
   */
  #snapshotFor(state: unknown, encoder: Encoder): string {
    try {
      return encoder.write(state);
    } catch (error) {
      if (!this.saved) throw error;
      return encoder.write(this.saved.state, withoutLimits(this.#codec));
    }
  }

  async #clearAllButSource(used: Set<Log>): Promise<void> {
    for (const log of used) {
      if (log === this.#source) continue;
      await log.clear();
      used.delete(log);
    }
  }
}
