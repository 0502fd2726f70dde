// Steps remember only their last input. But React asks each store for its result again and again,
// and renders until it gets the same object twice. So a view's results are also filed under the
// collections that they came from, and each is kept for as long as something else holds those.

import type { Keyed } from '../collections/core/keyed.js';
import { MISSING } from '../contracts.js';
import { differInMoreThan } from './patch.js';
import { AsMap, Source } from './source.js';
import { FEW, type Step } from './step.js';

/** A node of a trie whose paths are the collections that a view's selectors found. */
class Memo {
  result: unknown = MISSING;
  /** Whether the view has once gone a long way back to these collections. */
  isElsewhere = false;
  private children: WeakMap<Keyed, Memo> | undefined = undefined;

  child(source: Keyed): Memo {
    let child = (this.children ??= new WeakMap()).get(source);
    if (!child) this.children.set(source, (child = new Memo()));
    return child;
  }
}

/** The steps that select from the state itself, among a step and all that it reads. */
function sourcesOf(step: Step): Source[] {
  const steps = new Set([step]);
  for (const { inputs } of steps) for (const input of inputs) steps.add(input);
  return [...steps].filter(
    (each): each is Source => each instanceof Source && each.inputs.length === 0,
  );
}

/** Reads a step for callers outside, who get the same object for the same collections. */
export class Reader {
  private readonly sources: readonly Source[];
  private readonly hasNoOperator: boolean;
  private readonly memos = new Memo();
  /** The collections that the step last read for this reader, and the result that it gave. */
  private followed: readonly Keyed[] = [];
  private last: unknown = MISSING;
  private hasSeveralStores = false;

  constructor(readonly step: Step) {
    this.sources = sourcesOf(step);
    this.hasNoOperator = (step instanceof AsMap ? step.inputs[0] : step) === this.sources[0];
  }

  read(state: unknown): unknown {
    if (this.hasSeveralStores) {
      const found = this.sources.map((source) => source.read(state));
      const memo = this.memoAt(found);
      if (memo.isElsewhere && this.isFarFrom(found)) return memo.result;
    }
    return this.follow(state);
  }

  /** Brings the steps to a state, even a known one: after an undo, the next edit starts there. */
  private follow(state: unknown): unknown {
    const { step, sources } = this;
    const fresh = step.read(state);
    const found = sources.map((source) => source.findingIn(state).collection);
    // The selector's own collection is steady as it is, and a memo would only delay its release.
    if (this.hasNoOperator && fresh === found[0]) return this.give(fresh, found);
    const memo = this.memoAt(found);
    if (memo.result === MISSING) memo.result = fresh;
    else this.comeBack(memo, fresh, found, state);
    return this.give(memo.result, found);
  }

  private comeBack(memo: Memo, fresh: unknown, found: readonly Keyed[], state: unknown): void {
    // An undo goes a long way back once. The reads of another store do so every time.
    if (this.isFarFrom(found)) this.hasSeveralStores = memo.isElsewhere = true;
    if (Object.is(fresh, memo.result)) return;
    // A state that was read before keeps its result. A new one keeps the last, if that is right.
    const isNewState = !this.sources[0].findingIn(state).isRevisited;
    if (isNewState && Object.is(fresh, this.last)) memo.result = fresh;
    else this.step.adopt(memo.result);
  }

  private give(result: unknown, found: readonly Keyed[]): unknown {
    this.followed = found;
    return (this.last = result);
  }

  private memoAt(found: readonly Keyed[]): Memo {
    return found.reduce((memo, source) => memo.child(source), this.memos);
  }

  private isFarFrom(found: readonly Keyed[]): boolean {
    const { followed } = this;
    return found.some(
      (each, i) => each !== followed[i] && differInMoreThan(FEW, followed[i], each),
    );
  }
}

const readers = /* @__PURE__ */ new WeakMap<Step, Reader>();

/** The one reader of a step, so that a view and a `watch` of it hand out the same objects. */
export function readerOf(step: Step): Reader {
  let reader = readers.get(step);
  if (!reader) readers.set(step, (reader = new Reader(step)));
  return reader;
}
