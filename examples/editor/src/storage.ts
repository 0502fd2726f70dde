import { openJournal, parse, type OpenJournal } from 'equimap/codec';
import { UndoHistory } from 'equimap/store';
import { del, get, set } from 'idb-keyval';
import { isDrawing, SAMPLE, type Drawing } from './drawing';

type History = UndoHistory<Drawing>;

/** The journal's name in IndexedDB, and the key under which `localStorage` may hold a drawing. */
const NAME = 'equimap-editor';
const FRESH: History = UndoHistory.of(SAMPLE, { limit: 200 });

export interface Opened {
  readonly journal: OpenJournal<History>;
  readonly history: History;
  /** Why the saved history could not be used, or not all of it. */
  readonly problem?: string;
}

/** Waits until no other tab has the drawing, and opens it. */
export async function open(): Promise<Opened> {
  let problem: string | undefined;
  const journal = await openJournal({ get, set, delete: del }, NAME, {
    defaults: FRESH,
    validate: toHistory,
    lock: navigator.locks,
    onDamage: (error) => (problem = `The last strokes could not be read. ${error.message}`),
  }).catch((error) => {
    problem = `The saved drawing could not be read, so this one is not saved. ${reason(error)}`;
    // What is stored stays as it is, as someone may still want to mend it.
    return openJournal(new Map<string, string>(), NAME, { defaults: FRESH });
  });
  if (problem || journal.state !== FRESH) return { journal, history: journal.state, problem };

  try {
    return { journal, history: (await takeFromLocalStorage(journal)) ?? FRESH };
  } catch (error) {
    problem = `The saved drawing could not be read, so this is a new one. ${reason(error)}`;
    return { journal, history: FRESH, problem };
  }
}

/** Moves a drawing into the journal. Its text stays until the journal has it. */
async function takeFromLocalStorage(journal: OpenJournal<History>): Promise<History | undefined> {
  const text = localStorage.getItem(NAME);
  if (text === null) return undefined;
  const history = parse(text, { validate: toHistory });
  // The journal's status shows a failure, and following the store tries again.
  await journal.save(history).then(
    () => localStorage.removeItem(NAME),
    () => {},
  );
  return history;
}

function toHistory(value: unknown): History {
  if (!UndoHistory.isUndoHistory(value)) throw new TypeError('It is not a history.');
  return value.map((state) => {
    if (isDrawing(state)) return state;
    throw new TypeError('One of its versions is not a drawing.');
  });
}

export const reason = (error: unknown) => (error instanceof Error ? error.message : String(error));
