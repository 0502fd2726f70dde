import { bind } from 'equimap/yjs';
import * as Y from 'yjs';

/** A client with a document of its own. What goes to `onError` is kept in `losses` or `errors`. */
export function client(id, { name = 'state', ...options }, doc = new Y.Doc()) {
  doc.clientID = id;
  const [errors, losses] = [[], []];
  const onError = (error) => (/has lost a value/.test(error.message) ? losses : errors).push(error);
  const shared = bind(doc, name, { onError, ...options });
  return Object.assign(shared, { doc, errors, losses });
}

export const clients = (count, options) =>
  Array.from({ length: count }, (_, i) => client(i + 1, options));

export function send(from, to) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)));
}

/** Twice, as a client may answer what it receives with a write. */
export function meet(...all) {
  for (let round = 0; round < 2; round++) {
    for (const from of all) for (const to of all) if (from !== to) send(from, to);
  }
}

/** A new client on a copy of another's document. */
export function reload(other, options) {
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(other.doc));
  return client(99, options, doc);
}

/** The Y.Map of the only tree in a client's document. */
export function treeOf({ doc }) {
  return [...doc.getMap('state').values()].find((value) => value instanceof Y.Map);
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** How many integers the longest position has, where the state is a list. */
export function longest(one) {
  const stored = [...treeOf(one).get('state')].filter(([key]) => key.startsWith('@'));
  return Math.max(...stored.map(([, position]) => position.length));
}
