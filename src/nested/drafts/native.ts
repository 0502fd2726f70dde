// Drafts of native Maps and Sets.

import { nativeMaps } from '../../containers/native.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { DRAFT } from '../../equiv/core/token.js';
import { CopiedState } from './copied.js';
import { call, lend, ObjectDraft } from './object-draft.js';
import { SET_ALGEBRA } from './sets.js';
import { assignedAs, DraftState, draftIn, stateOf, type Resolver } from './state.js';

type AnyMap = Map<unknown, unknown>;

function haveSameOrder(a: AnyMap | Set<unknown>, b: AnyMap | Set<unknown>): boolean {
  if (a.size !== b.size) return false;
  const others = b.entries();
  for (const [key, value] of a.entries()) {
    const [otherKey, otherValue] = others.next().value!;
    if (!isIdentical(key, otherKey) || !isIdentical(value, otherValue)) return false;
  }
  return true;
}

export class NativeMapState extends CopiedState<AnyMap> {
  /** The objects that the recipe has used as keys, which may be drafts or hold some. */
  private newKeys: Set<unknown> | undefined = undefined;

  protected makeDraft(): object {
    return new NativeMapDraft(this);
  }

  protected read(map: AnyMap, key: unknown): unknown {
    return nativeMaps.get(map, key);
  }

  protected put(copy: AnyMap, key: unknown, slot: unknown): void {
    if (slot === MISSING) copy.delete(key);
    else copy.set(key, slot);
  }

  protected clone(map: AnyMap): AnyMap {
    return new Map(map);
  }

  protected haveSameParts = haveSameOrder;

  /** The form in which the source would hold a key. */
  keyFor(key: unknown): unknown {
    const assigned = assignedAs(key);
    return assigned !== key && this.source.has(assigned) ? assigned : key;
  }

  override write(given: unknown, value: unknown): void {
    const key = this.keyFor(given);
    if (typeof key === 'object' && !this.source.has(key)) (this.newKeys ??= new Set()).add(key);
    super.write(key, value);
  }

  protected resolveCopy(copy: AnyMap, resolver: Resolver): AnyMap {
    const { base, newKeys } = this;
    for (const [key, slot] of copy) {
      if (slot instanceof DraftState) copy.set(key, resolver.part(key, slot));
    }
    const keyOf = (key: unknown) => (newKeys!.has(key) ? resolver.part('*', key) : key);
    const result = newKeys ? new Map(Array.from(copy, ([key, part]) => [keyOf(key), part])) : copy;
    return haveSameOrder(result, base) ? base : result;
  }
}

class NativeMapDraft extends ObjectDraft<NativeMapState> {
  get size(): number {
    return this[DRAFT].source.size;
  }

  has(key: unknown): boolean {
    const state = this[DRAFT];
    return state.source.has(state.keyFor(key));
  }

  get(given: unknown): unknown {
    const state = this[DRAFT];
    const key = state.keyFor(given);
    return state.draftAt(key, state.source.get(key));
  }

  set(key: unknown, value: unknown): this {
    this[DRAFT].write(key, value);
    return this;
  }

  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
    return (this.has(key) ? this : this.set(key, compute(key))).get(key);
  }

  delete(key: unknown): boolean {
    const wasPresent = this.has(key);
    this[DRAFT].write(key, MISSING);
    return wasPresent;
  }

  clear(): void {
    if (this.size > 0) this[DRAFT].writable().clear();
  }

  keys(): Iterable<unknown> {
    // Those of the copy, so that a loop sees the writes that it makes.
    return this[DRAFT].ownCopy().keys();
  }

  *values(): Iterable<unknown> {
    for (const key of this.keys()) yield this.get(key);
  }

  *entries(): Iterable<[unknown, unknown]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }

  [Symbol.iterator](): Iterable<[unknown, unknown]> {
    return this.entries();
  }

  forEach(callback: (value: unknown, key: unknown, map: this) => void, self?: unknown): void {
    for (const [key, value] of this.entries()) callback.call(self, value, key, this);
  }
}

passFor(NativeMapDraft, Map);

/** A Set finds a member by identity, so all its members get their drafts at once, when one does. */
export class NativeSetState extends DraftState<Set<unknown>> {
  /** The members as the recipe sees them. */
  private copy: Set<unknown> | undefined = undefined;
  /** The draft for each member that has one. */
  private readonly drafts = new Map<unknown, unknown>();

  protected makeDraft(): object {
    return new NativeSetDraft(this);
  }

  get source(): Set<unknown> {
    return this.live.copy ?? this.base;
  }

  get members(): Set<unknown> {
    if (this.live.copy !== undefined) return this.copy!;
    if (this.isNew) {
      const asCopied = new Set(this.base);
      this.scope.relyOn(() => haveSameOrder(asCopied, this.base));
    }
    const drafts = Array.from(this.base, (member) => this.remember(member, this.open(member)));
    return (this.copy = new Set(drafts));
  }

  /** The form in which the source would hold a value. */
  memberFor(value: unknown): unknown {
    if (this.source.has(value)) return value;
    const assigned = assignedAs(value);
    return this.drafts.get(assigned) ?? assigned;
  }

  add(value: unknown): void {
    const { members } = this;
    this.markChanged();
    members.add(this.drafts.get(value) ?? this.remember(value, this.scope.adopt(value)));
  }

  build(resolver: Resolver): Set<unknown> {
    const { base } = this;
    const result = new Set<unknown>();
    for (const member of this.copy!) {
      result.add(stateOf(member) === undefined ? member : resolver.part('*', member));
    }
    return haveSameOrder(result, base) ? base : result;
  }

  private remember(member: unknown, state: DraftState | undefined): unknown {
    if (state !== undefined) this.drafts.set(assignedAs(member), state.draft);
    return draftIn(state ?? member);
  }
}

class NativeSetDraft extends ObjectDraft<NativeSetState> {
  get size(): number {
    return this[DRAFT].source.size;
  }

  has(value: unknown): boolean {
    const state = this[DRAFT];
    return state.source.has(state.memberFor(value));
  }

  add(value: unknown): this {
    if (!this.has(value)) this[DRAFT].add(value);
    return this;
  }

  delete(value: unknown): boolean {
    if (!this.has(value)) return false;
    const state = this[DRAFT];
    state.markChanged();
    return state.members.delete(state.memberFor(value));
  }

  clear(): void {
    if (this.size === 0) return;
    this[DRAFT].markChanged();
    this[DRAFT].members.clear();
  }

  [Symbol.iterator](): Iterable<unknown> {
    return this[DRAFT].members.values();
  }

  forEach(callback: (value: unknown, key: unknown, set: this) => void, self?: unknown): void {
    for (const member of this[DRAFT].members) callback.call(self, member, member, this);
  }
}

passFor(NativeSetDraft, Set);
lend(NativeSetDraft, ['keys', 'values', 'entries', ...SET_ALGEBRA], (state, name, args) =>
  call(state.members, name, args),
);

/**
 * Makes drafts pass `instanceof`. They are no true Maps or Sets, on which a built-in method that the
 * draft lacks would work in silence on empty contents.
 */
function passFor({ prototype }: { prototype: object }, native: { prototype: object }): void {
  const common = Object.getOwnPropertyDescriptors(ObjectDraft.prototype);
  Object.setPrototypeOf(prototype, Object.create(native.prototype, common));
}
