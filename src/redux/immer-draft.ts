// Running a recipe on Immer's draft, which the reducer around it may go on to change.

import { current as immerCurrent } from '@reduxjs/toolkit';
import { containerOf } from '../containers/container-of.js';
import { records, type NativeTable } from '../containers/native.js';
import { arrays } from '../containers/sequences.js';
import { MISSING } from '../contracts.js';
import type { Fields } from '../equiv/core/fields.js';
import { isImmerDraft } from '../equiv/core/token.js';
import { Run } from '../nested/drafts/recipe.js';
import type { DraftState } from '../nested/drafts/state.js';

/** A run that can say which part of the old state each part of its result was made from. */
class TracedRun extends Run {
  readonly states: DraftState[] = [];

  override open(...args: Parameters<Run['open']>): DraftState | undefined {
    const state = super.open(...args);
    if (state !== undefined) this.states.push(state);
    return state;
  }
}

/** Makes Immer's draft say what ours did, so that the caller need not return the result. */
export function runOnImmerDraft(root: unknown, recipe: (draft: unknown) => unknown): unknown {
  const run = new TracedRun();
  const old = immerCurrent(root);
  const next = run.run(old, recipe);
  const bases = new Map<unknown, unknown>();
  for (const { result, base } of run.states) if (result !== undefined) bases.set(result, base);

  function writeBack(draft: unknown, before: unknown, after: unknown): unknown {
    if (after === before) return draft;
    const container = containerOf(before);
    if (container === undefined || container !== containerOf(after)) return after;
    if (container === records || container === arrays) {
      writeFields(draft as Fields, before, after);
      if (Array.isArray(after)) (draft as unknown[]).length = after.length;
    } else {
      (draft as Set<unknown>).clear();
      for (const [step, part] of container.entries(after)) {
        (container as NativeTable<unknown>).put(draft, step, part);
      }
    }
    return draft;
  }

  /** A part that was edited or shifted keeps its draft, as the reducer may be holding that. */
  function writeFields(draft: Fields, before: unknown, after: unknown): void {
    const pairs = records.pair(before, after)!;
    const drafts = new Map(pairs.map((pair) => [pair.before, draft[pair.step as PropertyKey]]));
    for (const { step, after: part } of pairs) {
      const base = bases.get(part) ?? part;
      const inner = drafts.get(base);
      drafts.delete(base);
      if (part === MISSING) delete draft[step as PropertyKey];
      else draft[step as PropertyKey] = isImmerDraft(inner) ? writeBack(inner, base, part) : part;
    }
  }

  return writeBack(root, old, next);
}
