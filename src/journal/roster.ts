// The roster names the writers that may have records, newest first. The first one owns the journal.
// It is kept twice, so that a write that is cut short always leaves one copy whole. The spare also
// shows when two openers have both replaced one roster, in a storage without `compareAndSet`.

import { hasRightSum, stringifyWithSum } from '../codec/checksum.js';
import { messageOf, type CodecError } from '../codec/errors.js';
import { asList, asString, checkFields, checkVersion } from '../codec/format.js';
import { compareAndSet, faultIn, textAt, type JournalStorage } from './storage.js';

const JOURNAL_MARK = '$equimapJournal';
const JOURNAL_VERSION = 1;

/** One of the two copies, as it was read. */
interface Copy {
  readonly key: string;
  readonly text: string | undefined;
  /** Absent unless the text is whole. */
  readonly writers: readonly string[] | undefined;
}

/** The roster as it was read. */
export interface Listing {
  readonly main: Copy;
  readonly spare: Copy;
  /** Absent if both copies are damaged. */
  readonly writers: readonly string[] | undefined;
  readonly owner: string | undefined;
}

function writersIn(key: string, text: string | undefined): string[] | undefined {
  if (text === undefined || !hasRightSum(text)) return undefined;
  try {
    const json = JSON.parse(text.trim());
    checkVersion(json[JOURNAL_MARK], JOURNAL_VERSION);
    checkFields(json, ['sum', JOURNAL_MARK, 'writers']);
    return asList(json.writers).map(asString);
  } catch (error) {
    throw faultIn(key, messageOf(error));
  }
}

/** The writers of both copies, in an order that agrees with each. */
function merged(main: readonly string[] = [], spare: readonly string[] = []): string[] {
  const writers = [...main];
  let place = writers.length;
  for (const writer of [...spare].reverse()) {
    if (writers.includes(writer)) place = writers.indexOf(writer);
    else writers.splice(place, 0, writer);
  }
  return writers;
}

export class Roster {
  readonly #main: string;
  readonly #spare: string;
  /** Each save reads the main copy twice, and nearly always finds this. */
  #lastMain: Copy | undefined = undefined;

  constructor(
    private readonly storage: JournalStorage,
    name: string,
  ) {
    this.#main = `${name}.writers`;
    this.#spare = `${name}.writers-copy`;
  }

  async owner(): Promise<string | undefined> {
    this.#lastMain = await this.#read(this.#main, this.#lastMain);
    return (this.#lastMain.writers ?? (await this.#read(this.#spare)).writers)?.[0];
  }

  async read(): Promise<Listing> {
    const main = await this.#read(this.#main);
    const spare = await this.#read(this.#spare);
    // The main copy comes first, so a crash in the very first opening leaves no spare.
    const isDamaged = !main.writers && !spare.writers && spare.text !== undefined;
    const isMainEnough = main.writers && this.storage.compareAndSet;
    const writers = isDamaged ? undefined : merged(main.writers, isMainEnough ? [] : spare.writers);
    return { main, spare, writers, owner: (main.writers ?? spare.writers)?.[0] };
  }

  /** Whether a claim may have wiped another, or be wiped by one that is under way. */
  isContested({ owner, spare }: Listing): boolean {
    return !this.storage.compareAndSet && (spare.writers?.[0] ?? owner) !== owner;
  }

  /**
   * Writes both copies, last the one that readers go by. Returns false if another opener has come
   * in between, so that the roster has to be read and replaced again.
   */
  async replace({ main, spare }: Listing, writers: readonly string[]): Promise<boolean> {
    const text = stringifyWithSum({ [JOURNAL_MARK]: JOURNAL_VERSION, writers });
    for (const copy of main.writers ? [spare, main] : [main, spare]) {
      if (!(await compareAndSet(this.storage, copy.key, copy.text, text))) return false;
    }
    return true;
  }

  get damage(): CodecError {
    return faultIn(
      this.#main,
      'it is damaged, and so is its copy. Restore a backup, or pass "onDamage" to start empty.',
    );
  }

  async #read(key: string, known?: Copy): Promise<Copy> {
    const text = await textAt(this.storage, key);
    return known && known.text === text ? known : { key, text, writers: writersIn(key, text) };
  }
}
