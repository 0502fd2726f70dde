import type * as Y from 'yjs';
import { messageOf } from '../../codec/errors.js';
import { containerOf } from '../../containers/container-of.js';
import { MAX_DEPTH } from '../../containers/errors.js';
import { records } from '../../containers/native.js';
import { formatPath } from '../../containers/path-text.js';
import type { Fields } from '../../equiv/core/fields.js';
import { GROUP, ITEMS, malformed, MODEL, NAME, STATE } from '../format.js';
import type { Encoding, YMap } from '../format.js';
import { isNative } from '../native-order.js';
import { Order } from '../order.js';
import type { Branch, Fault, Loss, Shelf, Tree } from './branch.js';
import { ListBranch } from './list.js';
import { OwnShelf } from './own-shelf.js';
import { Pool, PooledShelf } from './pool.js';
import { TableBranch } from './table.js';

type SharedType = Pick<YMap, 'parent' | '_item'>;

/** The keys that say what kind of container a Y.Map is. */
const HEADERS = [MODEL, GROUP, NAME];

/** The state that one tree of a document holds, kept up to date at the cost of what changes. */
export class Mirror implements Tree {
  readonly branches = new Map<unknown, Branch>();
  readonly faults = new Set<Fault>();
  readonly losses: Loss[] = [];
  /** Whether it has ever had a native Map or Set. */
  hasNatives = false;
  readonly doc: Y.Doc;
  /** The tree itself, read as a plain object whose one field is the state. */
  readonly top: Branch;
  readonly pool: Pool;
  #value: unknown;
  /** The maps that were opened in a transaction. Yjs does not list changes to those that it made. */
  readonly #young = new Set<YMap>();

  constructor(
    readonly type: YMap,
    readonly encoding: Encoding,
  ) {
    this.doc = type.doc!;
    this.top = new TableBranch(this, type, new OwnShelf(this, type), records, {}, undefined);
    this.branches.set(type, this.top);
    this.pool = new Pool(this, type.get(ITEMS) as YMap, this.top);
    if (this.doc._transaction) this.#young.add(type).add(this.pool.type);
    this.#value = this.top.read();
  }

  get state(): unknown {
    return (this.#value as Fields)[STATE];
  }

  /** Takes the state that has just been written through the branches. */
  set state(state: unknown) {
    this.#value = { [STATE]: state };
  }

  /** Brings the state up to date with transactions. It does no harm to give one twice. */
  catchUp(transactions: readonly Y.Transaction[]): void {
    for (const { changed } of transactions)
      changed.forEach((keys, type) => this.#notice(type, keys));
    for (const type of transactions.length > 0 ? this.#young : []) {
      this.#notice(
        type,
        [...type._map.keys()].filter((key) => !HEADERS.includes(key)),
      );
    }
    this.#value = this.top.refresh(this.#value);
    this.pool.settle();
  }

  /** Is told that no transaction is under way. */
  rest(): void {
    this.#young.clear();
  }

  /** What keeps the state from being used, if anything does. */
  problem(): string | undefined {
    for (const { branch, slot, cause } of this.faults) {
      const isItem = branch instanceof ListBranch && branch.order.has(slot);
      const path = [...branch.path(), isItem ? branch.stepOf(slot) : slot].slice(1);
      return `at ${formatPath(path)}, ${messageOf(cause)}`;
    }
    return this.type.has(STATE) ? undefined : 'its state has been deleted.';
  }

  open(type: YMap, parent: Branch, slot: string): Branch {
    const shelf = this.#shelfFor(type);
    checkAncestors(parent, shelf);
    const branch = this.#branchFor(type, shelf);
    branch.parent = parent;
    branch.slot = slot;
    this.branches.set(type, branch);
    if (this.doc._transaction) this.#young.add(type);
    if (shelf instanceof PooledShelf) this.pool.lists.set(shelf.name, branch);
    return branch;
  }

  #shelfFor(type: YMap): Shelf {
    if (!type.has(NAME)) return new OwnShelf(this, type);
    const [group, name] = [type.get(GROUP), type.get(NAME)];
    if (typeof group !== 'string') throw malformed(group, `a string under "${GROUP}"`);
    if (typeof name !== 'string') throw malformed(name, `a string under "${NAME}"`);
    return new PooledShelf(this.pool, group, name);
  }

  #branchFor(type: YMap, shelf: Shelf): Branch {
    const model = type.has(MODEL) ? this.encoding.modelOf(type.get(MODEL) as string) : {};
    const container = containerOf(model);
    const isEmpty = container?.entries(model)[Symbol.iterator]().next().done;
    if (!container || !isEmpty) throw malformed(model, `an empty container under "${MODEL}"`);
    if (container.shape === 'sequence') {
      return new ListBranch(this, type, shelf, container, model, new Order());
    }
    const isOrdered = container.isOrdered?.(model);
    if (!isOrdered && shelf instanceof PooledShelf) throw malformed(model, 'a movable container');
    this.hasNatives ||= isNative(container);
    const hasOrder = isOrdered || isNative(container);
    return new TableBranch(this, type, shelf, container, model, hasOrder ? new Order() : undefined);
  }

  /** Takes note of the keys of a type that have changed. It may be any type of the document. */
  #notice(type: SharedType, keys: Iterable<string | null>): void {
    const branch = this.branches.get(type);
    if (branch === undefined && type !== this.pool.type) return this.#noticeWhole(type);
    for (const key of keys) {
      if (key === null) continue;
      if (branch === undefined) {
        this.pool.notice(key, this.#value);
      } else if (branch.parent && HEADERS.includes(key)) {
        this.branches.delete(type);
        return this.#noticeWhole(type);
      } else {
        const slot = branch.shelf.notice(key);
        if (slot !== undefined) branch.markStale(slot);
      }
    }
  }

  /** A type without a branch, such as a text, is read anew by the slot that holds it. */
  #noticeWhole({ parent, _item: item }: SharedType): void {
    if (parent && !item!.deleted) this.#notice(parent, [item!.parentSub]);
  }
}

/** Refuses what reading would never get to the bottom of. */
function checkAncestors(parent: Branch, shelf: Shelf): void {
  const name = shelf instanceof PooledShelf && shelf.name;
  let depth = 0;
  for (let above: Branch | undefined = parent; above; above = above.parent) {
    if (++depth > MAX_DEPTH) throw new TypeError(`it nests deeper than ${MAX_DEPTH} levels.`);
    if (above.shelf instanceof PooledShelf && above.shelf.name === name) {
      throw new TypeError('a list holds itself.');
    }
  }
}
