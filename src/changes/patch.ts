import { isKeyed } from '../collections/core/keyed.js';
import { isIdentical, MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { checkChoice, checkOptions } from '../equiv/core/options.js';
import { equals } from '../equiv/structural/default.js';
import { readChanges, type DeepChange } from './change.js';
import { containerOf } from '../containers/container-of.js';
import type { Container, Editor, SequenceEditor } from '../containers/container.js';
import {
  cannotEnter,
  MAX_DEPTH,
  missingStep,
  PathError,
  tooDeep,
  type Steps,
} from '../containers/errors.js';

/** The options of `patchDeep`. */
export interface PatchDeepOptions {
  /** Whether a change's `before` has to equal what it replaces. By default it has. */
  readonly checkBefore?: boolean | undefined;
}

const WAY_OUT = 'Patch the state that the change was made from, or use merge3Deep.';

/**
 * Applies changes in order. One that does not fit the state is a `PathError`.
 * `patchDeep(a, diffDeep(a, b))` equals `b`. Costs a `setIn` for each change, but a run of changes
 * within one object or array copies it once.
 */
export function patchDeep<T>(
  root: T,
  changes: Iterable<DeepChange>,
  options: PatchDeepOptions = {},
): T {
  checkOptions(options, ['checkBefore'], 'patchDeep');
  const { checkBefore = true } = options;
  checkChoice(checkBefore, [true, false], 'checkBefore');
  const patch = new Patch(root, checkBefore);
  for (const change of readChanges(changes)) patch.apply(change);
  return patch.done() as T;
}

/** A value that is being edited, and the step from its parent. */
interface Level {
  readonly step: unknown;
  readonly original: unknown;
  readonly container: Container;
  readonly editor: Editor;
}

/** Keeps the containers along the last change's path open, as the next change is often near it. */
class Patch {
  readonly #levels: Level[] = [];

  constructor(
    private root: unknown,
    private readonly checksBefore: boolean,
  ) {}

  apply(change: DeepChange): void {
    const { kind, path } = change;
    if (path.length > MAX_DEPTH) throw tooDeep(path);
    if (change.kind === 'spliced') return this.#splice(change);
    if (path.length === 0) {
      if (kind !== 'changed') throw new PathError(path, `cannot be ${kind}, only changed.`);
      this.#check(change, this.done());
      this.root = afterOf(change);
      return;
    }
    const { container, editor } = this.#open(path, path.length - 1);
    const step = path.at(-1);
    const old = editor.get(step);
    const isNew = kind === 'added';
    if (!isNew) this.#check(change, old);
    else if (old !== MISSING && container.shape !== 'sequence') {
      throw new PathError(path, `cannot be added, as it is there already. ${WAY_OUT}`);
    }

    let next: unknown = MISSING;
    if (kind !== 'removed') next = isNew && container.shape === 'set' ? step : afterOf(change);
    const problem = kind === 'changed' ? undefined : editor.refuse(step, next);
    if (problem !== undefined) throw new PathError(path, problem);
    if (isNew && container.shape === 'sequence') {
      (editor as SequenceEditor).splice(step as number, 0, [next]);
    } else if (!isIdentical(old, next)) editor.set(step, next, isNew ? change.index : undefined);
  }

  done(): unknown {
    this.#closeFrom(0);
    return this.root;
  }

  #check(change: DeepChange, old: unknown): void {
    const { kind, path, before } = change;
    if (old === MISSING)
      throw new PathError(path, `cannot be ${kind}, as it is missing. ${WAY_OUT}`);
    if ('before' in change) this.#checkBefore(path, old, before);
  }

  #checkBefore(path: Steps, old: unknown, before: unknown): void {
    if (!this.checksBefore || equals(old, before)) return;
    const expected = describe(old) === describe(before) ? 'another' : describe(before);
    throw new PathError(
      path,
      `is ${describe(old)}, but the change expects ${expected}. ${WAY_OUT}`,
    );
  }

  #splice({ path, index, before, after }: DeepChange & { kind: 'spliced' }): void {
    const level = this.#open(path, path.length);
    if (level.container.shape !== 'sequence') throw cannotSplice(path, level.original);
    const editor = level.editor as SequenceEditor;
    const end = index + before.length;
    if (end > editor.size) {
      throw new PathError(path, `has ${editor.size} items, but a splice needs ${end}. ${WAY_OUT}`);
    }
    for (let i = index; i < end; i++)
      this.#checkBefore([...path, i], editor.get(i), before[i - index]);
    editor.splice(index, before.length, after);
  }

  /** Opens the value after the first `depth` steps of a path, and closes all that is not above it. */
  #open(path: Steps, depth: number): Level {
    const levels = this.#levels;
    let kept = Math.min(1, levels.length);
    while (kept < levels.length && kept <= depth && this.#leadsTo(kept, path[kept - 1])) kept++;
    this.#closeFrom(kept);
    for (let at = kept; at <= depth; at++) {
      const step = path[at - 1];
      const original = at === 0 ? this.root : levels[at - 1].editor.get(step);
      if (original === MISSING) throw missingStep(path, at);
      const container = containerOf(original);
      if (container === undefined) {
        throw at === path.length ? cannotSplice(path, original) : cannotEnter(path, at, original);
      }
      levels.push({ step, original, container, editor: container.open(original) });
    }
    return levels[depth];
  }

  /** Whether a step leads to an open level. Only its parent knows which keys are equal. */
  #leadsTo(depth: number, step: unknown): boolean {
    const level = this.#levels[depth];
    if (isIdentical(level.step, step)) return true;
    const parent = this.#levels[depth - 1].original;
    return isKeyed(parent) && parent.backend.rule.equals(level.step, step);
  }

  #closeFrom(depth: number): void {
    const levels = this.#levels;
    while (levels.length > depth) {
      const { step, original, editor } = levels.pop()!;
      const value = editor.done();
      if (levels.length === 0) this.root = value;
      else if (value !== original) levels.at(-1)!.editor.set(step, value);
    }
  }
}

function afterOf(change: DeepChange): unknown {
  if ('after' in change) return change.after;
  throw new PathError(
    change.path,
    `cannot be ${change.kind} with no "after". JSON drops undefined; equimap/codec keeps it.`,
  );
}

function cannotSplice(path: Steps, value: unknown): PathError {
  return new PathError(path, `is ${describe(value)}, not an array or a list to splice. ${WAY_OUT}`);
}
