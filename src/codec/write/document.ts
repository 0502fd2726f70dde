// A whole document. Each node stays where it is first reached. Only if some are reached again does
// a second pass move those into the shared list.

import { isObject } from '../../equiv/core/atoms.js';
import type { Fields } from '../../equiv/core/fields.js';
import { MARK, TAG } from '../format.js';
import { IdentityMap } from '../identities.js';
import type { Settings } from '../options.js';
import { CollectionRecipes } from './collections.js';
import { Walk, type Ledger } from './walk.js';

/** Gives a long string an identity until the second pass. */
class LongString {
  constructor(readonly text: string) {}
}

class DocumentLedger implements Ledger {
  readonly isStream = false;
  readonly collections = new CollectionRecipes();
  /** Parts come before their wholes. */
  readonly #nodes = new IdentityMap<object>();
  /** The nodes that go in the shared list, each with its index there once it has one. */
  readonly #indexes = new Map<object, number>();
  #hasLongStrings = false;

  has(piece: unknown): boolean {
    return this.#nodes.get(piece) !== undefined;
  }

  reuse(piece: unknown): unknown {
    const node = this.#nodes.get(piece);
    if (node) this.#indexes.set(node, -1);
    return node;
  }

  add(piece: unknown, node: unknown, mustShare: boolean): unknown {
    if (typeof node === 'string') {
      this.#hasLongStrings = true;
      node = new LongString(node);
    }
    this.#nodes.set(piece, node as object);
    if (mustShare) this.#indexes.set(node as object, -1);
    return node;
  }

  /** The shared list, and the value's node with references to it. */
  link(value: unknown): { shared: unknown[]; value: unknown } {
    const shared: unknown[] = [];
    if (this.#indexes.size === 0 && !this.#hasLongStrings) return { shared, value };
    for (const node of this.#nodes.values()) {
      if (this.#indexes.has(node)) this.#indexes.set(node, shared.push(this.#linkParts(node)) - 1);
    }
    return { shared, value: (this.#linkParts([value]) as unknown[])[0] };
  }

  /** Puts references in the place of the shared nodes below a node, none of which is tall. */
  #linkParts(node: object): unknown {
    if (node instanceof LongString) return node.text;
    const fields = node as Fields;
    for (const name of Array.isArray(node) ? node.keys() : Object.keys(node)) {
      const part = fields[name];
      if (!isObject(part)) continue;
      const index = this.#indexes.get(part);
      // A new reference each time, as serialisers such as jsan rewrite an object that comes twice.
      fields[name] = index === undefined ? this.#linkParts(part) : { [TAG]: index };
    }
    return node;
  }
}

/** A value as it is written: its JSON, and the text of that. */
export interface Written {
  readonly document: object;
  readonly text: string;
}

/** Writes a value. `prefix` gives the steps that lead to it, for an error's path. */
export function writeDocument(data: unknown, settings: Settings, prefix?: () => string): Written {
  const ledger = new DocumentLedger();
  const walk = new Walk(settings, ledger, prefix);
  const { shared, value } = ledger.link(walk.visit(data));
  const { version, strategies } = walk;
  const document = {
    [MARK]: version,
    ...(strategies.length > 0 && { strategies }),
    ...(shared.length > 0 && { shared }),
    value,
  };
  return { document, text: walk.checkedText(() => JSON.stringify(document)) };
}
