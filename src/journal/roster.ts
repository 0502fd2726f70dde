// The roster names the writers that may have records, newest first. The first one owns the journal.
// It is kept twice, so that a write that is cut short always leaves one copy whole.

import { describe } from '../equiv/core/errors.js';
import { hasRightSum, stringifyWithSum } from '../codec/checksum.js';
import { CodecError, messageOf } from '../codec/errors.js';
import { asList, asString, checkFields, checkVersion } from '../codec/format.js';
import { textAt, type JournalStorage } from './storage.js';

const JOURNAL_MARK = '$equimapJournal';
const JOURNAL_VERSION = 1;

/** The error for a fault in what a key holds. */
export function faultIn(key: string, problem: string, options?: ErrorOptions): CodecError {
  return new CodecError(`Cannot read ${describe(key)} in the storage: ${problem}`, key, options);
}

function writersIn(key: string, text: string): string[] {
  try {
    const json = JSON.parse(text.trim());
    checkVersion(json[JOURNAL_MARK], JOURNAL_VERSION);
    checkFields(json, ['sum', JOURNAL_MARK, 'writers']);
    return asList(json.writers).map(asString);
  } catch (error) {
    throw faultIn(key, messageOf(error));
  }
}

export class Roster {
  readonly #main: string;
  readonly #spare: string;
  #mainIsWhole = false;

  constructor(
    private readonly storage: JournalStorage,
    name: string,
  ) {
    this.#main = `${name}.writers`;
    this.#spare = `${name}.writers-copy`;
  }

  /** The writers, or `undefined` if both copies are damaged. */
  async read(): Promise<string[] | undefined> {
    const main = await textAt(this.storage, this.#main);
    this.#mainIsWhole = main !== undefined && hasRightSum(main);
    if (this.#mainIsWhole) return writersIn(this.#main, main!);
    const spare = await textAt(this.storage, this.#spare);
    if (spare !== undefined && hasRightSum(spare)) return writersIn(this.#spare, spare);
    // The main copy comes first, so a crash in the very first opening leaves no spare.
    return spare === undefined ? [] : undefined;
  }

  /** Writes last the copy that `read` went by. */
  async write(writers: readonly string[]): Promise<void> {
    const text = stringifyWithSum({ [JOURNAL_MARK]: JOURNAL_VERSION, writers });
    const keys = this.#mainIsWhole ? [this.#spare, this.#main] : [this.#main, this.#spare];
    for (const key of keys) await this.storage.set(key, text);
  }

  get damage(): CodecError {
    return faultIn(
      this.#main,
      'it is damaged, and so is its copy. Restore a backup, or pass "onDamage" to start empty.',
    );
  }
}
