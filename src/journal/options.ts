import { checkFunction, describe } from '../equiv/core/errors.js';
import type { CodecError } from '../codec/errors.js';
import { readOptions, validatorIn, type ParseOptions, type Settings } from '../codec/options.js';
import { checkLock, type JournalLock } from './lock.js';
import { LEAST_RECORD_LENGTH } from './records.js';

/** The options of `openJournal`. `maxLength` and `maxWork` limit what one save adds. */
export interface JournalOptions<T = unknown> extends ParseOptions<T> {
  /** The state when nothing is saved, and the top-level fields that a saved one lacks. */
  readonly defaults?: T;
  /** The version of the state's shape, a whole number. It is 0 for all that was saved without one. */
  readonly version?: number;
  /**
   * Converts a state of an older version, and may be async. Its result gets the defaults, is
   * validated, and is saved. It runs again if another writer saves during the opening.
   * @example migrate: (old: { name: string }) => ({ title: old.name })
   */
  migrate?(state: unknown, from: number): unknown;
  /** The longest string that is stored: a longer text goes in parts. The default is 500,000. */
  readonly maxRecordLength?: number;
  /** With `navigator.locks` here, opening waits until the last writer has closed. */
  readonly lock?: JournalLock;
  /**
   * Hears of damage that no crash explains. The journal then opens with the last state before it,
   * and its first save deletes the rest. Without this option, opening rejects with the error.
   */
  readonly onDamage?: (error: CodecError) => void;
}

/** The name and the options, checked. */
export interface JournalSettings
  extends
    Pick<JournalOptions, 'defaults' | 'migrate' | 'lock'>,
    Required<Pick<JournalOptions, 'version' | 'maxRecordLength' | 'validate' | 'onDamage'>> {
  readonly name: string;
  readonly codec: Settings;
}

const NAMES = ['defaults', 'version', 'migrate', 'validate', 'maxRecordLength', 'lock', 'onDamage'];

export function readJournalOptions(name: string, options: JournalOptions): JournalSettings {
  if (typeof name !== 'string' || name === '') {
    throw new TypeError(`A journal's name must be some text, but it is ${describe(name)}.`);
  }
  const codec = readOptions(options, 'openJournal', ...NAMES);
  const { defaults, version = 0, migrate, lock, onDamage = fail } = options;
  const { maxRecordLength = 500_000 } = options;
  checkWholeNumber(version, 0, 'version');
  if (maxRecordLength !== Infinity) {
    checkWholeNumber(maxRecordLength, LEAST_RECORD_LENGTH, 'maxRecordLength');
  }
  if (migrate !== undefined) {
    checkFunction(migrate, '"migrate"');
    if (options.version === undefined) {
      throw new TypeError('"migrate" would never run without "version". Pass version: 1.');
    }
  }
  if (lock !== undefined) checkLock(lock);
  checkFunction(onDamage, '"onDamage"');
  const validate = validatorIn(options);
  return { name, codec, defaults, version, migrate, validate, maxRecordLength, lock, onDamage };
}

function checkWholeNumber(value: number, least: number, name: string): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new TypeError(
    `"${name}" must be a whole number from ${least} up, but it is ${describe(value)}.`,
  );
}

function fail(error: CodecError): never {
  throw error;
}
