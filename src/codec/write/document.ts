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
  /** The nodes that go in the shared list, each with the reference to it. */
  readonly #references = new Map<object, Fields>();
  #hasLongStrings = false;

  has(piece: unknown): boolean {
    return this.#nodes.get(piece) !== undefined;
  }

  reuse(piece: unknown): unknown {
    const node = this.#nodes.get(piece);
    return node && this.#share(node);
  }

  add(piece: unknown, node: unknown, mustShare: boolean): unknown {
    if (typeof node === 'string') {
      this.#hasLongStrings = true;
      node = new LongString(node);
    }
    this.#nodes.set(piece, node as object);
    return mustShare ? this.#share(node as object) : node;
  }

  /** The shared list, and the value's node with references to it. */
  link(value: unknown): { shared: unknown[]; value: unknown } {
    const shared: unknown[] = [];
    if (this.#references.size === 0 && !this.#hasLongStrings) return { shared, value };
    for (const node of this.#nodes.values()) {
      const reference = this.#references.get(node);
      if (reference) reference[TAG] = shared.push(this.#linkParts(node)) - 1;
    }
    return { shared, value: (this.#linkParts([value]) as unknown[])[0] };
  }

  #share(node: object): Fields {
    let reference = this.#references.get(node);
    if (!reference) this.#references.set(node, (reference = { [TAG]: -1 }));
    return reference;
  }

  /** Puts references in the place of the shared nodes below a node, none of which is tall. */
  #linkParts(node: object): unknown {
    if (node instanceof LongString) return node.text;
    const fields = node as Fields;
    for (const name of Array.isArray(node) ? node.keys() : Object.keys(node)) {
      const part = fields[name];
      if (isObject(part)) fields[name] = this.#references.get(part) ?? this.#linkParts(part);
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
