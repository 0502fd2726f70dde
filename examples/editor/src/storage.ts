import { parse, stringify } from 'equimap/codec';
import { UndoHistory } from 'equimap/store';
import { isDrawing, SAMPLE, type Drawing } from './drawing';

const KEY = 'equimap-editor';

export interface Loaded {
  readonly history: UndoHistory<Drawing>;
  /** Why the saved history could not be used. */
  readonly problem?: string;
}

/** The saved history, or else a new one. */
export function load(): Loaded {
  const fresh = UndoHistory.of(SAMPLE, { limit: 200 });
  try {
    const text = localStorage.getItem(KEY);
    return { history: text === null ? fresh : read(text) };
  } catch (error) {
    const problem = `The saved drawing could not be read, so this is a new one. ${reason(error)}`;
    return { history: fresh, problem };
  }
}

/** Saves every version, with what they share written once. Returns the problem, if there is one. */
export function save(history: UndoHistory<Drawing>): string | undefined {
  try {
    localStorage.setItem(KEY, stringify(history));
  } catch (error) {
    return `The drawing could not be saved. ${reason(error)}`;
  }
}

function read(text: string): UndoHistory<Drawing> {
  try {
    return parse(text, { validate: toHistory });
  } catch (error) {
    // The next stroke overwrites the text, and someone may still want to mend it.
    localStorage.setItem(`${KEY}-damaged`, text);
    throw error;
  }
}

function toHistory(value: unknown): UndoHistory<Drawing> {
  if (!UndoHistory.isUndoHistory(value)) throw new TypeError('It is not a history.');
  return value.map((state) => {
    if (isDrawing(state)) return state;
    throw new TypeError('One of its versions is not a drawing.');
  });
}

const reason = (error: unknown) => (error instanceof Error ? error.message : String(error));
