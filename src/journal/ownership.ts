// Becoming the one writer of a journal, and staying it. Two orders make that safe without a lock.
// An opener takes the roster and then reads the logs. A writer puts a record and then checks the
// roster. So a save that has resolved is seen by whoever opens next.

import { describe } from '../equiv/core/errors.js';
import { CodecError } from '../codec/errors.js';
import { randomName } from '../codec/stream/format.js';
import type { Listing, Roster } from './roster.js';
import { areSame, haveSameTexts, type Survey, type Surveyor } from './survey.js';

export class Ownership {
  /**
   * The name in the latest claim. Each claim has a new one, as whoever came in between may be
   * deleting the logs of the last.
   */
  writer = '';
  /** The others that it listed. They have had their turn, so their logs may be deleted. */
  predecessors: readonly string[] = [];
  readonly #names = new Set<string | undefined>();
  /** What was opened, for as long as the storage has refused the claim. */
  #unclaimed: Survey | undefined = undefined;

  constructor(
    private readonly roster: Roster,
    private readonly surveyor: Surveyor,
    private readonly name: string,
  ) {}

  /** Takes the journal, and returns what it holds by then. */
  async take(seen: Survey): Promise<Survey> {
    try {
      return await this.#takeOver(seen);
    } catch {
      // A full storage can still be read. The first save tries again, and reports the failure.
      return (this.#unclaimed = seen);
    }
  }

  /** Throws unless this writer may save. */
  async check(): Promise<void> {
    if (this.#unclaimed) await this.#takeLate(this.#unclaimed);
    if ((await this.roster.owner()) !== this.writer) throw this.#overtaken;
  }

  async #takeOver(seen: Survey): Promise<Survey> {
    for (;;) {
      await this.#claim(seen);
      const survey = await this.surveyor.survey(seen);
      const listing = await this.roster.read();
      if (listing.owner === this.writer) {
        if (!this.roster.isContested(listing)) return survey;
      } else if (areSame(seen, survey) && (survey.source || listing.owner === seen.owner)) {
        // A later opener may delete records as they are read, but these were all there twice.
        return survey;
      }
      seen = survey;
    }
  }

  /** What another writer has saved since the opening is not to be replaced unseen. */
  async #takeLate(opened: Survey): Promise<void> {
    const now = await this.surveyor.survey(opened);
    const hasNewOwner = now.owner !== opened.owner && !this.#names.has(now.owner);
    if (hasNewOwner || !haveSameTexts(opened, now)) throw this.#overtaken;
    if (!haveSameTexts(opened, await this.#takeOver(now))) throw this.#overtaken;
    this.#unclaimed = undefined;
  }

  async #claim(seen: Survey): Promise<void> {
    for (let isWritten = false; !isWritten;) {
      const listing = await this.roster.read();
      this.predecessors = await this.#writersToKeep(listing, seen);
      this.#names.add((this.writer = randomName()));
      isWritten = await this.roster.replace(listing, [this.writer, ...this.predecessors]);
    }
  }

  /** The owner may yet finish a save. The others never will, so those without records go. */
  async #writersToKeep({ owner, writers }: Listing, seen: Survey): Promise<string[]> {
    const kept: string[] = [];
    for (const writer of writers ?? seen.writers) {
      const [even, odd] = this.surveyor.logsOf(writer);
      if (writer === owner || (await even.hasRecords()) || (await odd.hasRecords())) {
        kept.push(writer);
      }
    }
    return kept;
  }

  get #overtaken(): CodecError {
    return new CodecError(
      `Cannot save to the journal ${describe(this.name)}: another writer has opened it since, ` +
        'or it has been deleted. Open it again, and keep to one writer at a time.',
    );
  }
}
