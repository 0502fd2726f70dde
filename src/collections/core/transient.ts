import { Edit } from '../../contracts.js';
import type { Backend } from './backend.js';
import { draftBusy, draftFinished } from './draft.js';
import { editToDelete } from './edits.js';
import { withContents, type Keyed } from './keyed.js';
import type { Columns } from './kind.js';
import { backendWith } from './sealing.js';
import { readProbes } from './sources.js';

/** A run of edits to a map or a set. It changes in place the nodes that only it can see. */
export class Transient<C extends Keyed> {
  readonly kind: C['kind'];
  backend: Backend;
  root: unknown;
  size: number;
  /** The latest root that something outside may hold. */
  private shared: unknown;
  /** The edit in progress, whose callback may look at the draft. */
  private edit: Edit | undefined = undefined;

  /** `origin` is `undefined` once the run has ended. */
  constructor(private origin: C | undefined) {
    const { kind, backend, root, size } = origin!;
    this.kind = kind;
    this.backend = backend;
    this.root = this.shared = root;
    this.size = size;
  }

  /** This run, unless it has ended. */
  get live(): this {
    if (this.origin === undefined) throw draftFinished();
    return this;
  }

  private get writable(): this {
    if (this.edit !== undefined) throw draftBusy();
    return this.live;
  }

  write(edit: Edit): void {
    const { backend, root, shared } = this.writable;
    this.edit = edit;
    try {
      this.root = backend.write(root, shared, edit);
      this.backend = backendWith(backend, edit.key);
      this.size += edit.growth;
    } finally {
      this.edit = undefined;
    }
  }

  /** The contents so far, as a version that no later edit will change. */
  get version(): C {
    this.shared = this.live.root;
    if (this.edit !== undefined) this.edit.mustCopy = true;
    return withContents(this.origin!, this, this.backend);
  }

  /** Goes on from what `change` makes of the contents so far. If it throws, nothing changes. */
  advance(change: (version: C) => C): void {
    const { backend, root, size } = change(this.writable.version);
    this.backend = backend;
    this.root = this.shared = root;
    this.size = size;
  }

  done(): C {
    const { version } = this.writable;
    this.close();
    return version;
  }

  close(): void {
    this.origin = this.root = this.shared = undefined;
  }
}

export function writeAll<C extends Keyed>(collection: C, { tokens, values }: Columns): C {
  const transient = new Transient(collection);
  tokens.forEach((token, i) => transient.write(new Edit(token, values[i])));
  return transient.done();
}

export function deleteAll<C extends Keyed>(collection: C, keys: Iterable<unknown>): C {
  const transient = new Transient(collection);
  for (const key of readProbes(keys, collection.backend.rule)) transient.write(editToDelete(key));
  return transient.done();
}
