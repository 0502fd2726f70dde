// The methods that only one family has serve its map, its set and both their drafts. So they are
// written once, as functions of a version, and lent to those four classes.

import { isCollection, type Collection } from './collection.js';
import type { Session } from './session.js';

type Host = Collection | { readonly session: Session<Collection> };

/** The collection itself, or a draft's contents so far. */
export function versionOf(host: Host): Collection {
  return isCollection(host) ? host : host.session.version;
}

/** The collection's next version, or the draft after the change. */
export function changed(host: Host, change: (version: Collection) => Collection): Host {
  if (isCollection(host)) return change(host);
  host.session.advance(change);
  return host;
}

export type FamilyMethods = Record<string, (this: Host, ...args: never[]) => unknown>;

export function lend(methods: FamilyMethods, ...classes: { prototype: object }[]): void {
  for (const { prototype } of classes) {
    for (const [name, value] of Object.entries(methods)) {
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
