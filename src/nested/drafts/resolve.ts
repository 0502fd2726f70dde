// Turning drafts into values, in a state and in whatever the recipe has put into it.

import { collectionKind, isCollection, type Collection } from '../../collections/collection.js';
import { containerOf } from '../../containers/container-of.js';
import { MAX_DEPTH, PathError, tooDeep } from '../../containers/errors.js';
import { records } from '../../containers/native.js';
import { describe } from '../../equiv/core/errors.js';
import { fieldNames, setField, type Fields } from '../../equiv/core/fields.js';
import { isImmerDraft, keepable, reveal } from '../../equiv/core/token.js';
import { call } from './object-draft.js';
import { copyRecord } from './plain.js';
import { DraftState, stateOf, type Resolver, type Scope } from './state.js';

/** Nodes of collections with no draft below them, so that a new version costs what is new in it. */
const cleanNodes = /* @__PURE__ */ new WeakSet<object>();

// What stands for the result of a value whose parts are being resolved, and of one that has also
// been met again among them.
const PENDING = /* @__PURE__ */ Symbol();
const IN_CYCLE = /* @__PURE__ */ Symbol();

/** The step for a part that has no name of its own. */
const ANY = '*';

const isPart = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** One pass. It copies a new value that has a draft in it, and leaves any other as it is. */
export class Resolution implements Resolver {
  /** Steps, and the tokens of keys. */
  private readonly path: unknown[] = [];
  /** The results for new values that have parts. */
  private known: Map<object, unknown> | undefined = undefined;
  private isInInstance = false;

  constructor(
    /** The recipe whose last pass this is, if any. */
    private readonly ending?: Scope,
    /** Gives the value of an Immer draft. By default one is refused. */
    private readonly fromImmer: (draft: object) => unknown = keepable,
  ) {}

  isLastFor(scope: Scope): boolean {
    return scope === this.ending;
  }

  resolve(value: unknown): unknown {
    if (!isPart(value)) return value;
    const state = value instanceof DraftState ? value : stateOf(value);
    return state === undefined ? this.resolveNew(value) : this.resolveState(state.live);
  }

  part(step: unknown, part: unknown): unknown {
    if (!isPart(part)) return part;
    if (this.path.push(step) > MAX_DEPTH) throw tooDeep(this.steps());
    const result = this.resolve(part);
    this.path.pop();
    return result;
  }

  private resolveState(state: DraftState): unknown {
    if (!state.isChanged && !state.isNew) return state.base;
    if (state.resolver === this) {
      if (state.result === PENDING) throw this.cycle();
      return state.result;
    }
    state.resolver = this;
    state.result = PENDING;
    const built = state.isChanged ? state.build(this) : state.base;
    if (state.isNew) return (state.result = this.resolveNew(built as object));
    this.ending?.sources?.set(built, state.base);
    return (state.result = built);
  }

  private resolveNew(value: object): unknown {
    if (isImmerDraft(value)) return this.fromImmer(value);
    const container = containerOf(value);
    if (container === undefined) return this.checkInstance(value);
    const names = container === records ? fieldNames(value) : undefined;
    // Most new objects are flat, and need no record of their own.
    if (names?.every((name) => !isPart((value as Fields)[name]))) return value;

    const known = (this.known ??= new Map());
    const earlier = known.get(value);
    if (earlier === PENDING || earlier === IN_CYCLE) return (known.set(value, IN_CYCLE), value);
    if (earlier !== undefined) return earlier;
    known.set(value, PENDING);
    const result = names ? this.resolveFields(value as Fields, names) : this.resolveParts(value);
    // A cycle can stay as it is, but no copy of it can be made from the leaves up.
    if (result !== value && known.get(value) === IN_CYCLE) throw this.cycle();
    known.set(value, result);
    return result;
  }

  private resolveFields(record: Fields, names: PropertyKey[]): Fields {
    let result = record;
    for (const name of names) {
      const part = record[name];
      const value = this.part(name, part);
      if (Object.is(value, part)) continue;
      if (result === record) result = copyRecord(record);
      setField(result, name, value);
    }
    return result;
  }

  private resolveParts(value: object): unknown {
    if (isCollection(value)) return this.resolveCollection(value);
    let hasDrafts = false;
    const resolve = (part: unknown, step: unknown = ANY) => {
      const result = this.part(step, part);
      hasDrafts ||= !Object.is(result, part);
      return result;
    };
    let result;
    if (Array.isArray(value)) result = value.map((item, index) => resolve(item, index));
    else if (containerOf(value)!.shape === 'set') {
      result = new Set(Array.from(value as Set<unknown>, (member) => resolve(member)));
    } else {
      const entries = Array.from(value as Map<unknown, unknown>);
      result = new Map(entries.map(([key, part]) => [resolve(key), resolve(part, key)]));
    }
    return hasDrafts ? result : value;
  }

  private resolveCollection(collection: Collection): unknown {
    const { nodes } = collectionKind(collection);
    const hasDrafts = (node: object): boolean => {
      if (cleanNodes.has(node)) return false;
      let found = false;
      nodes.eachEntry(node, (_, part) => (found ||= !Object.is(this.part(ANY, part), part)));
      found ||= nodes.children(node).some(hasDrafts);
      // Until the recipe ends, it can still put a draft into an object that it has made.
      if (!found && this.ending !== undefined) cleanNodes.add(node);
      return found;
    };
    if (collection.shape === 'set' || !hasDrafts(nodes.top(collection))) return collection;
    const method = collection.shape === 'map' ? 'mapValues' : 'map';
    return call(collection, method, [(part: unknown) => this.part(ANY, part)]);
  }

  /** An instance cannot be copied, so a draft in it is refused. Instances in it are not entered. */
  private checkInstance(instance: object): object {
    if (this.isInInstance || ArrayBuffer.isView(instance)) return instance;
    this.isInInstance = true;
    for (const [name, field] of Object.entries(instance)) {
      if (Object.is(this.part(name, field), field)) continue;
      throw new PathError(
        this.steps(),
        `is ${describe(instance)} with a draft in its field "${name}". Give it current(draft).`,
      );
    }
    this.isInInstance = false;
    return instance;
  }

  private steps(): unknown[] {
    return this.path.map((step) => reveal(step));
  }

  private cycle(): PathError {
    return new PathError(
      this.steps(),
      'is in a cycle that goes through a draft. Store an id in its place, or current(draft).',
    );
  }
}
