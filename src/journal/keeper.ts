// Keeps one journal in its storage, one save at a time. Two orders make it safe without a lock.
// An opener takes the roster and then reads the logs. A writer puts a record and then checks the
// roster. So a save that has resolved is seen by whoever opens next.

import { describe } from '../equiv/core/errors.js';
import { CodecError } from '../codec/errors.js';
import type { Settings } from '../codec/options.js';
import { Census } from '../codec/stream/census.js';
import { Encoder } from '../codec/stream/encoder.js';
import { randomName } from '../codec/stream/format.js';
import { Log, streamName, type Replay } from './log.js';
import { Roster } from './roster.js';
import type { JournalStorage } from './storage.js';

/** What it takes to keep and fetch a record, besides its text, counted in characters. */
const RECORD_COST = 1000;
/** Changes that cost less than this are not worth a new snapshot, however small the state. */
const LEAST_COST = 32 * RECORD_COST;
/** How many parts a save looks at, at the least, to see whether the state has shrunk. */
const GLANCE = 64;

/** The stream that is being added to. */
interface Current {
  readonly encoder: Encoder;
  readonly snapshotCost: number;
  /** How many parts the snapshot had. */
  readonly size: number;
}

export class Keeper {
  /** What was last saved, if anything was. */
  saved: { readonly state: unknown } | undefined = undefined;
  /** Whether the last save got as far as a text, so that a failure was not its state's fault. */
  madeText = false;
  readonly #writer = randomName();
  readonly #roster: Roster;
  readonly #logs: Log[];
  /** The roster as it was found, until this writer has put itself first. */
  #unclaimed: string[] | undefined = undefined;
  /** The log that holds what was last saved. */
  #source: Log | undefined = undefined;
  /** The logs that may hold records, the source among them. */
  readonly #used = new Set<Log>();
  #current: Current | undefined = undefined;
  #generation = 0;
  /** After a save that failed, its record may be in the storage all the same. */
  #endsWithSaved = false;

  constructor(
    private readonly storage: JournalStorage,
    private readonly name: string,
    private readonly settings: Settings,
  ) {
    this.#roster = new Roster(storage, name);
    this.#logs = this.#logsOf(this.#writer);
  }

  async open(onDamage: (error: CodecError) => void): Promise<void> {
    // The first writer may yet finish a save. The others never will, so those without records go.
    const idle = new Set<string>();
    for (const writer of (await this.#roster.read())?.slice(1) ?? []) {
      const [even, odd] = this.#logsOf(writer);
      if (!(await even.hasRecords()) && !(await odd.hasRecords())) idle.add(writer);
    }
    const found = await this.#roster.read();
    if (!found) onDamage(this.#roster.damage);
    const writers = (found ?? []).filter((writer) => !idle.has(writer));
    this.#unclaimed = writers;
    // A full storage can still be read. The first save tries again, and reports the failure.
    await this.#claim(writers).catch(() => {});

    for (const writer of writers) {
      const logs = this.#logsOf(writer);
      for (const log of logs) this.#used.add(log);
      if (!this.saved) await this.#replayLater(logs, onDamage);
    }
  }

  async save(state: unknown): Promise<void> {
    this.madeText = false;
    await this.#checkOwner();
    if (this.#endsWithSaved && Object.is(state, this.saved!.state)) return;
    this.#endsWithSaved = false;
    if (this.#current && !this.#isDue(this.#current, state)) await this.#append(state);
    else await this.#compact(state);
    this.saved = { state };
    this.#endsWithSaved = true;
  }

  #logsOf(writer: string): Log[] {
    return [0, 1].map((side) => new Log(this.storage, this.name, writer, side));
  }

  async #replayLater(logs: Log[], onDamage: (error: CodecError) => void): Promise<void> {
    let later: Replay | undefined;
    for (const log of logs) {
      const replay = await log.replay(this.settings, onDamage);
      if (replay && !(later && later.generation > replay.generation)) later = replay;
    }
    this.#source = later?.log;
    this.saved = later && { state: later.state };
  }

  async #claim(writers: string[]): Promise<void> {
    await this.#roster.write([this.#writer, ...writers]);
    this.#unclaimed = undefined;
  }

  async #checkOwner(): Promise<void> {
    const [owner] = (await this.#roster.read()) ?? [];
    const unclaimed = this.#unclaimed;
    if (unclaimed && (owner === this.#writer || owner === unclaimed[0]))
      await this.#claim(unclaimed);
    else if (owner !== this.#writer) {
      throw new CodecError(
        `Cannot save to the journal ${describe(this.name)}: another writer has opened it since, ` +
          'or it has been deleted. Open it again, and keep to one writer at a time.',
      );
    }
  }

  /** Whether the changes cost more than the snapshot, or the state has shrunk to a quarter of it. */
  #isDue({ encoder, snapshotCost, size }: Current, state: unknown): boolean {
    const { cost, count } = encoder;
    if (cost + count * RECORD_COST > 2 * snapshotCost + LEAST_COST) return true;
    if (snapshotCost < LEAST_COST) return false;
    // Every second save looks twice as far, every fourth four times, so that on average it is cheap.
    const limit = Math.min(size / 4, GLANCE * (count & -count));
    return new Census(state, this.settings, limit).size <= limit;
  }

  async #append(state: unknown): Promise<void> {
    const { encoder } = this.#current!;
    const index = encoder.count;
    const text = encoder.write(state);
    this.madeText = true;
    try {
      await this.#put(this.#source!, index, text);
    } catch (error) {
      // The next save takes the same key, whatever has become of this one.
      encoder.retract();
      throw error;
    }
  }

  async #compact(state: unknown): Promise<void> {
    const encoder = new Encoder(streamName(this.#writer, this.#generation), this.settings);
    const snapshot = encoder.write(state);
    const { size } = new Census(state, this.settings);
    // A record after the snapshot tells damage to it from a write that was cut short.
    const seal = encoder.write(state);
    this.madeText = true;
    const log = this.#logs[this.#generation % 2];
    // A snapshot that seems to fail may still be there, and would hide further changes to the source.
    this.#current = undefined;
    await this.#clearAllButSource();
    this.#used.add(log);
    await this.#put(log, 0, snapshot);
    await this.#put(log, 1, seal);

    this.#source = log;
    this.#current = { encoder, snapshotCost: snapshot.length, size };
    this.#generation++;
    // The state is safe by now. What cannot be deleted is tried again before the next snapshot.
    await this.#clearAllButSource().catch(() => {});
  }

  async #put(log: Log, index: number, text: string): Promise<void> {
    await log.put(index, text);
    await this.#checkOwner();
  }

  async #clearAllButSource(): Promise<void> {
    for (const log of this.#used) {
      if (log === this.#source) continue;
      await log.clear();
      this.#used.delete(log);
    }
  }
}
