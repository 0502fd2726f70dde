import type { SequenceEditor } from '../containers/container.js';
import { PathError, type Steps } from '../containers/errors.js';
import { isIdentical, MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { checkChoice } from '../equiv/core/options.js';
import { equals } from '../equiv/structural/default.js';
import { readChanges, type Move, type NamedPath, type TrackedChange } from './change.js';
import { notAList, OpenPath, WAY_OUT, type Level } from './open-path.js';
import { readRules, type Rules, type Scope } from './rules.js';
import { addUp, mergeText } from './text.js';

/** The options of `patchDeep`. The rules are those that the changes were made under. */
export interface PatchDeepOptions extends Rules {
  /** Whether a change's `before` has to equal what it replaces. By default it has. */
  readonly checkBefore?: boolean | undefined;
}

/**
 * Applies changes in order. One that does not fit the state is a `PathError`.
 * `patchDeep(a, diffDeep(a, b))` equals `b`. Costs a `setIn` for each change, but a run of changes
 * within one object or array copies it once. A named item that has shifted costs a search.
 */
export function patchDeep<T>(
  root: T,
  changes: Iterable<TrackedChange>,
  options: PatchDeepOptions = {},
): T {
  const scope = readRules(options, 'patchDeep', ['checkBefore']);
  const { checkBefore = true } = options;
  checkChoice(checkBefore, [true, false], 'checkBefore');
  return applyChanges(root, readChanges(changes), scope, checkBefore) as T;
}

export function applyChanges(
  root: unknown,
  changes: readonly TrackedChange[],
  scope: Scope,
  checksBefore = false,
): unknown {
  const open = new OpenPath(root, scope);
  const patcher = new Patcher(open, checksBefore);
  for (const change of changes) {
    if (change.kind === 'spliced') patcher.splice(change);
    else if (change.kind === 'moved') patcher.move(change);
    else patcher.write(change);
  }
  return open.close();
}

type Splice = TrackedChange & { kind: 'spliced' };
type Write = Exclude<TrackedChange, Move | Splice>;

class Patcher {
  constructor(
    private readonly open: OpenPath,
    private readonly checksBefore: boolean,
  ) {}

  write(change: Write): void {
    const { kind, path } = change;
    if (path.length === 0) {
      if (kind !== 'changed') throw new PathError(path, `cannot be ${kind}, only changed.`);
      return this.open.replace((root, scope) => this.#changed(change, root, scope));
    }
    const [{ container, editor, scope }, step] = this.open.parentOf(change);
    const old = editor.get(step);
    if (kind !== 'added' && old === MISSING) {
      throw new PathError(path, `cannot be ${kind}, as it is missing. ${WAY_OUT}`);
    }
    if (kind === 'added' && old !== MISSING && container.shape !== 'sequence') {
      throw new PathError(path, `cannot be added, as it is there already. ${WAY_OUT}`);
    }

    let next: unknown = MISSING;
    if (kind === 'changed') next = this.#changed(change, old, scope.at(step));
    else if (kind === 'added') next = container.shape === 'set' ? step : afterOf(change);
    else if ('before' in change) this.#checkBefore(path, old, change.before);
    const problem = kind === 'changed' ? undefined : editor.refuse(step, next);
    if (problem !== undefined) throw new PathError(path, problem);
    if (kind === 'added' && container.shape === 'sequence') {
      (editor as SequenceEditor).splice(step as number, 0, [next]);
    } else if (!isIdentical(old, next)) {
      editor.set(step, next, kind === 'added' ? change.index : undefined);
    }
  }

  /** The value after a change. A counter or a text keeps what has happened to it meanwhile. */
  #changed(change: Write, old: unknown, scope: Scope): unknown {
    const { path, before } = change;
    const after = afterOf(change);
    for (const value of [old, after]) scope.check(value, path);
    if (!('before' in change) || isIdentical(old, before)) return after;
    const sum = scope.rule === 'counter' ? addUp(before, old, after) : undefined;
    const text = scope.rule === 'text' ? mergeText(before, old, after) : undefined;
    if (sum === undefined && text?.overlaps !== false) this.#checkBefore(path, old, before);
    return sum ?? text?.merged ?? after;
  }

  #checkBefore(path: Steps, old: unknown, before: unknown): void {
    if (!this.checksBefore || equals(old, before)) return;
    const expected = describe(old) === describe(before) ? 'another' : describe(before);
    throw new PathError(
      path,
      `is ${describe(old)}, but the change expects ${expected}. ${WAY_OUT}`,
    );
  }

  splice(change: Splice): void {
    const { path, items, before, after } = change;
    const level = this.open.valueAt(change);
    if (level.container.shape !== 'sequence') throw notAList(path, level.original);
    const editor = level.editor as SequenceEditor;
    const indexes = before.map((item, i) => {
      const at = change.index + i;
      return this.open.find(
        level,
        at,
        items && level.scope.identities.ofItem(item, level.path, at),
      );
    });
    const index = indexes[0] ?? change.index;
    const end = indexes.reduce((most, each) => Math.max(most, each + 1), index);
    if (end > editor.size) {
      throw new PathError(path, `has ${editor.size} items, but a splice needs ${end}. ${WAY_OUT}`);
    }
    indexes.forEach((each, i) => this.#checkBefore([...path, each], editor.get(each), before[i]));
    if (indexes.every((each, i) => each === index + i)) {
      return editor.splice(index, before.length, after);
    }
    for (const each of indexes.sort((a, b) => b - a)) {
      editor.splice(each, 1, each === index ? after : []);
    }
  }

  move(change: Move): void {
    const { path, index, id, to } = change;
    const depth = path.length;
    const isKeyed = this.#listAt(change).container.shape !== 'sequence';
    const items = [
      ...(change.items ?? []),
      ...(isKeyed || id === undefined ? [] : [{ depth, id }]),
    ];
    const from = { path: [...path, isKeyed ? id : index], items };
    const [{ editor }, step] = this.open.parentOf(from);
    const value = editor.get(step);
    if (value === MISSING) {
      throw new PathError(from.path, `cannot be moved, as it is missing. ${WAY_OUT}`);
    }
    if ('item' in change) this.#checkBefore(from.path, value, change.item);
    editor.set(step, MISSING);

    const last = this.#listAt(to).container.shape === 'sequence' ? to.index : id;
    this.write({ ...to, kind: 'added', path: [...to.path, last], after: value });
  }

  #listAt(place: NamedPath): Level {
    const level = this.open.valueAt(place);
    const { container, original } = level;
    if (container.shape === 'sequence' || container.isOrdered?.(original)) return level;
    throw notAList(place.path, original);
  }
}

function afterOf(change: Write): unknown {
  if ('after' in change) return change.after;
  throw new PathError(
    change.path,
    `cannot be ${change.kind} with no "after". JSON drops undefined; equimap/codec keeps it.`,
  );
}
