import { Edit } from '../../contracts.js';
import { withContents, type Collection } from './collection.js';
import { deleting } from './edits.js';
import { admitting } from './sealing.js';
import { readProbes, type Columns } from './sources.js';
import type { Store } from './store.js';

/** A run of edits to a collection. It changes in place the nodes that only it can see. */
export class Session<C extends Collection> {
  store: Store;
  root: unknown;
  size: number;
  /** The latest root that something outside may hold. */
  private shared: unknown;
  private state: 'open' | 'writing' | 'done' = 'open';

  constructor(readonly origin: C) {
    this.store = origin.store;
    this.root = this.shared = origin.root;
    this.size = origin.size;
  }

  /** This session, unless it has ended. */
  get live(): this {
    if (this.state !== 'done') return this;
    throw new TypeError('This draft is finished. Use the collection it gave, or make a new draft.');
  }

  private get writable(): this {
    if (this.state !== 'writing') return this.live;
    throw new TypeError('A draft cannot change inside its own update. Change it afterwards.');
  }

  write(edit: Edit): void {
    const { store, root, shared } = this.writable;
    this.state = 'writing';
    try {
      this.root = store.write(root, shared, edit);
      this.store = admitting(store, edit.key);
      this.size += edit.growth;
    } finally {
      this.state = 'open';
    }
  }

  /** The root, which no later edit will change. */
  share(): unknown {
    return (this.shared = this.live.root);
  }

  /** The contents so far, as a version. */
  get version(): C {
    return withContents(this.origin, { root: this.share(), size: this.size }, this.store);
  }

  /** Goes on from what `change` makes of the contents so far. If it throws, nothing changes. */
  advance(change: (version: C) => C): void {
    const { store, root, size } = change(this.writable.version);
    this.store = store;
    this.root = this.shared = root;
    this.size = size;
  }

  done(): C {
    const { version } = this.writable;
    this.close();
    return version;
  }

  close(): void {
    this.state = 'done';
  }
}

export function withAll<C extends Collection>(collection: C, { tokens, values }: Columns): C {
  const session = new Session(collection);
  tokens.forEach((token, i) => session.write(new Edit(token, values[i])));
  return session.done();
}

export function withoutAll<C extends Collection>(collection: C, keys: Iterable<unknown>): C {
  const session = new Session(collection);
  for (const probe of readProbes(keys, collection.store.rule)) session.write(deleting(probe));
  return session.done();
}
