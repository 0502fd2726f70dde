import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Hocuspocus } from '@hocuspocus/server';
import { bind } from 'equimap/yjs';
import * as Y from 'yjs';
import { NAME, RULES } from '../src/model/board.ts';
import { generateBoard } from '../src/model/generate.ts';

export interface Settings {
  /** Where the board is saved. */
  readonly folder: string;
  /** How many sample cards a new board has. */
  readonly cards: number;
}

/** A Hocuspocus server with one document, which it keeps in a file. */
export function createHocuspocus({ folder, cards }: Settings): Hocuspocus {
  if (!Number.isInteger(cards) || cards < 1) {
    throw new Error('BOARD_CARDS must be a whole number above 0, such as 500.');
  }
  const file = resolve(folder, `${NAME}.yjs`);
  mkdirSync(folder, { recursive: true });

  function load(doc: Y.Doc): void {
    // As `initial`, the sample is the same update each time. So if the file is lost, the edits in
    // the browsers' copies still fit it, and they bring the board back.
    if (!existsSync(file)) {
      bind(doc, NAME, { ...RULES, initial: generateBoard(cards) }).destroy();
      return;
    }
    try {
      Y.applyUpdate(doc, readFileSync(file));
    } catch (cause) {
      throw new Error(`${file} cannot be read. Move it away to start afresh.`, { cause });
    }
  }

  function save(doc: Y.Doc): void {
    // By way of another file, so that a crash cannot leave half a board.
    writeFileSync(`${file}.new`, Y.encodeStateAsUpdate(doc), { flush: true });
    renameSync(`${file}.new`, file);
  }

  const hocuspocus = new Hocuspocus({
    async onConnect({ documentName }) {
      if (documentName !== NAME) throw new Error(`The only document here is "${NAME}".`);
    },
    onLoadDocument: async ({ document }) => load(document),
    onStoreDocument: async ({ document }) => save(document),
  });

  // Hocuspocus saves after a pause in the edits, which Ctrl+C would cut short.
  process.once('SIGINT', () => process.exit());
  process.once('exit', () => hocuspocus.documents.forEach(save));
  return hocuspocus;
}
