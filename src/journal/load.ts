// Turns the records of a journal into the state that this version of the application works with.

import { describe } from '../equiv/core/errors.js';
import { fieldNames, type Fields } from '../equiv/core/fields.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { CodecError } from '../codec/errors.js';
import type { Settings } from '../codec/options.js';
import { Decoder } from '../codec/stream/decoder.js';
import type { JournalSettings } from './options.js';
import type { Survey } from './survey.js';

export interface Loaded {
  readonly state: unknown;
  readonly isMigrated: boolean;
}

/** For what a save has acknowledged, which no limit may refuse afterwards. */
export function withoutLimits(settings: Settings): Settings {
  return { ...settings, maxLength: Infinity, maxWork: Infinity };
}

export async function load(
  { records, damage }: Survey,
  settings: JournalSettings,
): Promise<Loaded | undefined> {
  for (const error of damage) settings.onDamage(error);
  if (records.length === 0) return undefined;
  // Before decoding, as a newer version may have classes that this one does not know.
  const from = records[0].version ?? 0;
  checkVersion(from, settings);

  const decoder = new Decoder(withoutLimits(settings.codec));
  let state: unknown;
  for (const { text } of records) state = decoder.read(text!);
  const isMigrated = from < settings.version;
  if (isMigrated) state = await migrated(state, from, settings);
  return { state: validated(withDefaults(state, settings.defaults), settings), isMigrated };
}

/** A journal that opened with nothing would look new, and its next save would replace the state. */
function validated(state: unknown, { validate }: JournalSettings): unknown {
  const result = validate(state);
  if (result !== undefined || state === undefined) return result;
  throw new TypeError('"validate" returned nothing. Return the state, or throw to refuse it.');
}

function checkVersion(from: number, { name, version, migrate }: JournalSettings): void {
  if (from === version || (from < version && migrate)) return;
  const wayOut = from > version ? 'Update the application.' : 'Pass "migrate" to convert it.';
  throw new CodecError(
    `Cannot open the journal ${describe(name)}: its state is of version ${from}, ` +
      `and "version" is ${version}. ${wayOut}`,
  );
}

async function migrated(old: unknown, from: number, { migrate }: JournalSettings) {
  const state = await migrate!(old, from);
  if (state !== undefined || old === undefined) return state;
  throw new TypeError(`"migrate" returned nothing for version ${from}. Return the new state.`);
}

function withDefaults(state: unknown, defaults: unknown): unknown {
  if (kindOf(state) !== PLAIN || kindOf(defaults) !== PLAIN) return state;
  const [saved, fallback] = [state, defaults] as Fields[];
  const isComplete = fieldNames(fallback).every((name) => Object.hasOwn(saved, name));
  return isComplete ? saved : { ...fallback, ...saved };
}
