// A document's state is a tree that has grown from a seed, which is some client's `initial`.
//
// A seed is written as if by a client whose id is its hash. So equal seeds are one and the same
// update: it can arrive any number of times, and never undoes an edit. Seeds that differ make
// separate trees, so that neither overwrites the other, and every client picks the same one.

import * as Y from 'yjs';
import { crc32 } from '../codec/checksum.js';
import { containerOf } from '../containers/container-of.js';
import type { Steps } from '../containers/errors.js';
import { records } from '../containers/native.js';
import { describe } from '../equiv/core/errors.js';
import { ITEMS, MODEL, SIZE, STATE, VERSION, type Encoding, type YMap } from './format.js';
import { Mirror } from './mirror/mirror.js';
import type { Plan } from './plan.js';

/** A tree's key, or with a third part the key of a first edit. */
const KEY = /^((\d+)\/[\da-z]+)(\/[\da-z]+)?$/;

export interface Candidate {
  readonly key: string;
  readonly type: YMap;
  /** When it was first edited, which is `Infinity` if it never was. */
  readonly since: number;
}

/** The update that makes a tree. What it is for a given plan may never change. */
export function seedOf(name: string, plan: Plan, encoding: Encoding): Uint8Array {
  const text = JSON.stringify([VERSION, name, plan]);
  const doc = new Y.Doc();
  doc.clientID = crc32(text);
  doc.transact(() => {
    const key = `${VERSION}/${doc.clientID.toString(36)}`;
    const type = doc.getMap(name).set(key, new Y.Map<unknown>());
    type.set(SIZE, text.length);
    type.set(ITEMS, new Y.Map());
    new Mirror(type, encoding).top.insert([{ name: STATE, plan }]);
  });
  return Y.encodeStateAsUpdate(doc);
}

/** What the root of a document has. */
export interface Survey {
  readonly tree: Candidate | undefined;
  /** Why nothing may be read or written, if a later release has been here. */
  readonly tooNew: string | undefined;
  /** Why its state cannot be used, if it cannot. */
  readonly problem: string | undefined;
}

export function survey(root: YMap): Survey {
  const keys = [...root.keys()];
  const newer = keys.map((key) => parseInt(/^\d+\//.exec(key)?.[0] ?? '')).find((n) => n > VERSION);
  const stranger = keys.find((key) => !KEY.test(key));
  const tree = chooseTree(root);
  let problem = tree ? undefined : 'it has no state.';
  if (stranger !== undefined) {
    problem = `its Y.Map has the key ${describe(stranger)}, which bind did not write. Bind another name.`;
  }
  if (newer === undefined) return { tree, tooNew: undefined, problem };
  problem = `it has format ${newer}, and this release reads up to ${VERSION}. Upgrade equimap.`;
  return { tree, tooNew: problem, problem };
}

/** The tree that counts: the first to be edited, or else the one from the largest seed. */
function chooseTree(root: YMap): Candidate | undefined {
  const trees: [string, YMap][] = [];
  const firstEdits = new Map<string, number>();
  root.forEach((value, key) => {
    const [, tree, , client] = KEY.exec(key) ?? [];
    if (client && typeof value === 'number') {
      firstEdits.set(tree, Math.min(value, firstEdits.get(tree) ?? Infinity));
    } else if (tree && value instanceof Y.Map && value.get(ITEMS) instanceof Y.Map) {
      trees.push([key, value]);
    }
  });
  const size = ({ type }: Candidate) => Number(type.get(SIZE));
  return trees
    .map(([key, type]) => ({ key, type, since: firstEdits.get(key) ?? Infinity }))
    .sort((a, b) => a.since - b.since || size(b) - size(a) || (a.key < b.key ? -1 : 1))[0];
}

/** The paths of the fields of `initial` that the records of a tree's seed have never had. */
export function fieldsNotIn(tree: YMap, initial: unknown, encoding: Encoding): Steps[] {
  function search(stored: unknown, value: unknown, path: Steps): Steps[] {
    const isSeeded = stored instanceof Y.Map && stored._item!.id.client === tree._item!.id.client;
    if (!isSeeded || stored.has(MODEL) || containerOf(value) !== records) return [];
    return [...records.entries(value)].flatMap(([field, part]) => {
      const slot = encoding.nameOf(field);
      // `_map` also has the keys that were deleted.
      const isNew = part !== undefined && !stored._map.has(slot);
      return isNew ? [[...path, field]] : search(stored.get(slot), part, [...path, field]);
    });
  }
  return search(tree.get(STATE), initial, []);
}

/** Notes that a tree is in use, so that no seed that comes later takes its place. */
export function claim(root: YMap, { key }: Candidate): void {
  root.set(`${key}/${root.doc!.clientID.toString(36)}`, Date.now());
}
