import { isCollection } from '../collections/collection.js';
import type { UndoHistory } from '../collections/history/undo-history.js';
import type { ValueList } from '../collections/list/value-list.js';
import type { PersistentMap } from '../collections/map/map.js';
import type { PersistentSet } from '../collections/set/set.js';
import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../equiv/core/options.js';
import { keepable } from '../equiv/core/token.js';
import { kindOf } from '../equiv/structural/kinds.js';
import { containerOf } from '../containers/container-of.js';
import type { Container, Entry, Sequence, Table } from '../containers/container.js';
import { areSame } from '../containers/interchangeable.js';
import { records } from '../containers/native.js';
import { arrays } from '../containers/sequences.js';
import { PathError } from '../containers/errors.js';
import type { Leaf } from './path-types.js';
import { Walk } from '../containers/walk.js';

/** The options of `mergeDeep`. */
export interface MergeDeepOptions {
  /** What the items of an array or a list do to those that are there. By default they replace them. */
  readonly lists?: 'replace' | 'append' | undefined;
}

type PartialMap<K, V> =
  | PersistentMap<K, DeepPartial<V>>
  | ReadonlyMap<K, DeepPartial<V>>
  | ([K] extends [string] ? { readonly [Key in K]?: DeepPartial<V> } : never);

/** What `mergeDeep` takes for a `T`: any of its fields and entries, at any depth. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends readonly unknown[]
    ? Readonly<T> | (number extends T['length'] ? ValueList<T[number]> : never)
    : T extends ValueList<infer Item>
      ? T | readonly Item[]
      : T extends PersistentMap<infer K, infer V> | ReadonlyMap<infer K, infer V>
        ? T | PartialMap<K, V>
        : T extends PersistentSet<infer M> | ReadonlySet<infer M>
          ? PersistentSet<M> | ReadonlySet<M> | readonly M[]
          : T extends UndoHistory<infer State>
            ? T | { readonly present?: DeepPartial<State> }
            : T extends Leaf
              ? T
              : { readonly [Name in keyof T]?: DeepPartial<T[Name]> | undefined };

/**
 * Writes the fields and entries of `partial` into `root`, at any depth, and skips those that are
 * `undefined`. Sets gain members, and each container keeps its class. Costs O(size of `partial`)
 * writes. A value under a new key is stored as it is given, so give it whole: the types cannot tell.
 * @example mergeDeep(state, { settings: { theme: 'dark' } })
 */
export function mergeDeep<T>(
  root: T,
  partial: NoInfer<DeepPartial<T>>,
  options: MergeDeepOptions = {},
): T {
  checkOptions(options, ['lists'], 'mergeDeep');
  const { lists = 'replace' } = options;
  checkChoice(lists, ['replace', 'append'], 'lists');
  if (!takes(containerOf(root), containerOf(partial))) throw cannotTake([], root, partial);
  return new DeepMerge(lists === 'append').visit(partial, root) as T;
}

/** Whether the parts of `source` can go into `target`. */
function takes(target: Container | undefined, source: Container | undefined): boolean {
  switch (target?.shape) {
    case 'record':
    case 'map':
    case 'history':
      return source?.shape === 'record' || source?.shape === 'map';
    case 'set':
      return source?.shape === 'set' || source?.shape === 'sequence';
    case 'sequence':
      return source?.shape === 'sequence';
    case undefined:
      return false;
  }
}

const isPlain = (container: Container) => container === records || container === arrays;

function cannotTake(path: unknown[], old: unknown, partial: unknown): PathError {
  return new PathError(
    path,
    `is ${describe(old)}, so ${describe(partial)} cannot be merged into it. Replace it with setIn.`,
  );
}

/** The context says whether the place is in a collection, where Immer would not find its drafts. */
class DeepMerge extends Walk<unknown, boolean> {
  constructor(private readonly appends: boolean) {
    super();
  }

  visit(partial: unknown, old: unknown, inCollection = false): unknown {
    const keep = (value: unknown) => (inCollection ? keepable(value) : value);
    const [target, source] = [containerOf(old), containerOf(partial)];
    if (target === undefined || source === undefined || !takes(target, source)) {
      // Some fields of a class instance must not take the place of the whole.
      const isInstance = target === undefined && isObject(old) && kindOf(old) === undefined;
      if (isInstance && source?.shape === 'record') throw cannotTake(this.path, old, partial);
      // Nor may a container of another shape take the place of a collection.
      if (source && target && target.shape !== source.shape && !isPlain(target)) {
        throw cannotTake(this.path, old, partial);
      }
      return areSame(old, partial) ? old : keep(partial);
    }
    if (target.shape === 'sequence') {
      if (!this.appends && target === source) return areSame(old, partial) ? old : keep(partial);
      return this.#mergeItems(target, old, (source as Sequence).items(partial).map(keep));
    }
    const isInside = inCollection || isCollection(old);
    const mergeEntries = () => this.#mergeEntries(target, old, source.entries(partial), isInside);
    return this.enter(partial, old, mergeEntries, isInside);
  }

  #mergeItems(target: Sequence, old: unknown, items: readonly unknown[]): unknown {
    const editor = target.open(old);
    if (this.appends) editor.splice(editor.size, 0, items);
    else if (!areSame(target.items(old), items)) editor.splice(0, editor.size, items);
    return editor.done();
  }

  #mergeEntries(
    target: Table,
    old: unknown,
    entries: Iterable<Entry>,
    inCollection: boolean,
  ): unknown {
    const editor = target.open(old);
    for (const [step, part] of entries) {
      if (target.shape === 'set') {
        if (editor.get(part) === MISSING) editor.set(part, part);
      } else if (part !== undefined) {
        const before = editor.get(step);
        const problem = before === MISSING ? editor.refuse(step, part) : undefined;
        if (problem !== undefined) throw new PathError([...this.path, step], problem);
        const after = this.visitPart(step, part, before, inCollection);
        if (!isIdentical(before, after)) editor.set(step, after);
      }
    }
    return editor.done();
  }
}
