// Values, made ready to be written. Yjs cannot take a write back, so all that can fail is done here.

import { keyString } from '../cache/key-strings/key-string.js';
import type { Scope } from '../changes/rules.js';
import { CodecError } from '../codec/errors.js';
import { emptyLike, isKeyed } from '../collections/core/keyed.js';
import { ValueList } from '../collections/list/value-list.js';
import { containerOf } from '../containers/container-of.js';
import type { Container } from '../containers/container.js';
import { MAX_DEPTH, PathError, tooDeep, type Steps } from '../containers/errors.js';
import { MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { survivesUtf8, type Encoding, type Leaf } from './format.js';

export type Plan =
  | { readonly kind: 'leaf'; readonly leaf: Leaf }
  | { readonly kind: 'counter'; readonly total: Leaf }
  | { readonly kind: 'text'; readonly text: string }
  | {
      readonly kind: 'container';
      readonly model: string | undefined;
      /** The group that it is movable in, if any. */
      readonly group: string | undefined;
      readonly parts: readonly Part[];
    };

/** An entry of a container. An item without an identity has no name. */
export interface Part {
  readonly name: string | undefined;
  readonly plan: Plan;
}

/** A longer string in a list is content, and would only be stored three times as its own name. */
const MAX_NAME_LENGTH = 200;

const MEMBER: Plan = { kind: 'leaf', leaf: true };

export class Planner {
  constructor(
    private readonly root: Scope,
    private readonly encoding: Encoding,
  ) {}

  /** Plans the value for a path. */
  value(value: unknown, path: Steps): Plan {
    return this.#value(value, this.#scopeAt(path), [...path]);
  }

  /** Plans an entry for `holder`, which is the container at `path` and has it. */
  part(holder: unknown, path: Steps, step: unknown, value: unknown): Part {
    return this.#part(holder, this.#scopeAt(path), [...path], step, value);
  }

  /** Whether two records have identities, and not the same. */
  areRivals(a: unknown, b: unknown, path: Steps): boolean {
    return this.root.identities.areRivals(a, b, path);
  }

  #scopeAt(path: Steps): Scope {
    return path.reduce<Scope>((scope, step) => scope.at(step), this.root);
  }

  #value(value: unknown, scope: Scope, path: unknown[]): Plan {
    scope.check(value, path);
    const { rule, pattern } = scope;
    const container = rule === 'whole' ? undefined : containerOf(value);
    if (container === undefined || !comesApart(value, container)) {
      if (rule === 'text' && typeof value === 'string' && survivesUtf8(value)) {
        return { kind: 'text', text: value };
      }
      const leaf = writing(path, () => this.encoding.leafOf(value));
      const counts = rule === 'counter' && (typeof value === 'bigint' || Number.isFinite(value));
      return counts ? { kind: 'counter', total: leaf } : { kind: 'leaf', leaf };
    }
    if (path.length >= MAX_DEPTH) throw tooDeep(path);
    const isRecord = container.shape === 'record';
    return {
      kind: 'container',
      model: isRecord ? undefined : writing(path, () => this.encoding.textOf(emptied(value))),
      group: rule === 'movable' ? encodeURIComponent(pattern!) : undefined,
      parts: Array.from(container.entries(value), ([step, part]) =>
        this.#part(value, scope, path, step, part),
      ),
    };
  }

  #part(holder: unknown, scope: Scope, path: unknown[], step: unknown, value: unknown): Part {
    const container = containerOf(holder)!;
    const name =
      container.shape === 'sequence'
        ? itemName(value, scope, path, step as number)
        : this.#keyName(holder, container, path, step);
    if (container.shape === 'set') return { name, plan: MEMBER };
    path.push(step);
    const plan = this.#value(value, scope.at(step), path);
    path.pop();
    return { name, plan };
  }

  #keyName(holder: unknown, container: Container, path: Steps, key: unknown): string {
    const { encoding } = this;
    const isField = container.shape === 'record' && typeof key === 'number';
    const name = writing(path, () => encoding.nameOf(isField ? String(key) : key));
    if (!isObject(key) || container.get(holder, encoding.keyOf(name)) !== MISSING) return name;
    throw new PathError(
      [...path, key],
      'has a key that does not equal a copy of itself, so no other client could find it. ' +
        'Use a strategy that compares by value, or key by an id.',
    );
  }
}

/** An undo history is stored whole, as is a native Map or Set with keys that go by identity. */
function comesApart(value: unknown, container: Container): boolean {
  if (container.shape === 'history') return false;
  if (container.shape === 'record' || container.shape === 'sequence' || isKeyed(value)) return true;
  return ![...(value as Set<unknown>).keys()].some(isObject);
}

function emptied(value: unknown): unknown {
  if (isKeyed(value)) return emptyLike(value);
  if (Array.isArray(value)) return [];
  if (ValueList.isValueList(value)) return ValueList.empty();
  return containerOf(value)!.shape === 'map' ? new Map() : new Set();
}

/** Two clients that add an item under one name have added the same item. */
function itemName(item: unknown, scope: Scope, path: Steps, index: number): string | undefined {
  if (scope.rule === 'positional') return String(index);
  // It will be edited, so two that begin alike are not the same.
  if (scope.at(index).rule === 'text') return undefined;
  const id = scope.identities.ofItem(item, path, index);
  const isLong = typeof item === 'string' && item.length > MAX_NAME_LENGTH;
  return id === undefined || isLong ? undefined : keyString(id);
}

/** Says where in the state the codec has refused something. */
function writing<T>(path: Steps, write: () => T): T {
  try {
    return write();
  } catch (cause) {
    if (!(cause instanceof CodecError)) throw cause;
    throw Object.assign(new PathError([...path], `cannot be shared. ${cause.message}`), { cause });
  }
}
