// Finds what a journal holds, and writes nothing.

import type { CodecError } from '../codec/errors.js';
import { Log, type Contents } from './log.js';
import type { Records, StoredRecord } from './records.js';
import type { Roster } from './roster.js';

/** What a journal held when it was read. */
export interface Survey {
  readonly owner: string | undefined;
  /** The writers that may have records. */
  readonly writers: readonly string[];
  /** The log that holds what was last saved, if anything was. */
  readonly source: Log | undefined;
  /** Its whole records. */
  readonly records: readonly StoredRecord[];
  readonly damage: readonly CodecError[];
}

export function haveSameTexts({ records: a }: Survey, { records: b }: Survey): boolean {
  return a.length === b.length && a.every(({ text }, i) => text === b[i].text);
}

export function areSame(a: Survey, b: Survey): boolean {
  const faultsIn = ({ damage }: Survey) => damage.map(({ message }) => message).join();
  return haveSameTexts(a, b) && faultsIn(a) === faultsIn(b);
}

/** Of one writer's logs, the later one that has a snapshot. */
function latestOf(logs: readonly Contents[]): Contents | undefined {
  const started = logs.filter(({ records }) => records.length > 0);
  return started.sort((a, b) => b.generation! - a.generation!)[0];
}

export class Surveyor {
  readonly #logs = new Map<string, Log[]>();

  constructor(
    private readonly records: Records,
    private readonly roster: Roster,
    private readonly name: string,
  ) {}

  logsOf(writer: string): Log[] {
    const logs =
      this.#logs.get(writer) ??
      [0, 1].map((side) => new Log(this.records, this.name, writer, side));
    this.#logs.set(writer, logs);
    return logs;
  }

  /** A writer at work can make a whole journal look damaged, so damage has to be seen twice. */
  async survey(known?: Survey): Promise<Survey> {
    const survey = await this.#read(known);
    const isCertain = survey.damage.length === 0 || (known && areSame(known, survey));
    return isCertain ? survey : this.survey(survey);
  }

  async #read(known?: Survey): Promise<Survey> {
    const listing = await this.roster.read();
    const { owner, writers = [] } = listing;
    const damage = listing.writers ? [] : [this.roster.damage];
    for (const writer of writers) {
      const logs: Contents[] = [];
      for (const log of this.logsOf(writer)) {
        logs.push(await log.read(log === known?.source ? known.records : []));
      }
      const latest = latestOf(logs);
      for (const log of logs) {
        // A log that has been replaced was being deleted, which may reach the disk in any order.
        const isReplaced = (log.generation ?? Infinity) < (latest?.generation ?? 0);
        if (log.damage && !isReplaced) damage.push(log.damage);
      }
      if (latest) return { owner, writers, source: latest.log, records: latest.records, damage };
    }
    return { owner, writers, source: undefined, records: [], damage };
  }
}
