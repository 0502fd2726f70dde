import { keyRuleOf } from '../collections/core/entries.js';
import { isKeyed } from '../collections/core/keyed.js';
import { containerOf } from '../containers/container-of.js';
import type { Container, Editor, SequenceEditor } from '../containers/container.js';
import { cannotEnter, MAX_DEPTH, missingStep, PathError, tooDeep } from '../containers/errors.js';
import type { Steps } from '../containers/errors.js';
import { formatKey } from '../containers/path-text.js';
import { isIdentical, MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { equals } from '../equiv/structural/default.js';
import type { NamedPath } from './change.js';
import { groupBy } from './grouping.js';
import { Sightings } from './groups.js';
import type { Scope } from './rules.js';

export const WAY_OUT = 'Patch the state that the change was made from, or use merge3Deep.';

export function notAList(path: Steps, value: unknown): PathError {
  return new PathError(path, `is ${describe(value)}, not an array or a list. ${WAY_OUT}`);
}

/** A value that is being edited. */
export interface Level {
  readonly path: Steps;
  readonly original: unknown;
  readonly container: Container;
  readonly editor: Editor;
  readonly scope: Scope;
  /** How far the last item that was looked for had shifted. */
  shift: number;
  /** The indexes of each identity, as they were at the last search. */
  indexes?: Map<unknown, number[]>;
}

/** Keeps the containers along the last change's path open, as the next change is often near it. */
export class OpenPath {
  readonly #levels: Level[] = [];

  constructor(
    private root: unknown,
    private readonly scope: Scope,
  ) {}

  /** The root, with all the edits so far. */
  close(): unknown {
    this.#closeFrom(0);
    return this.root;
  }

  replace(update: (root: unknown, scope: Scope) => unknown): void {
    this.root = update(this.close(), this.scope);
  }

  /** The container at the end of a path. */
  valueAt(place: NamedPath): Level {
    const { path } = place;
    const level = path.length > 0 ? this.#enter(path, ...this.#descend(place)) : this.#enter(path);
    this.#closeFrom(level.path.length + 1);
    return level;
  }

  /** The container before a path's last step, and that step. */
  parentOf(place: NamedPath): [Level, step: unknown] {
    const [level, step] = this.#descend(place);
    this.#closeFrom(level.path.length + 1);
    return [level, step];
  }

  /** Where the item that was at an index of an open list is now. Without an identity, there. */
  find(level: Level, index: number, id: unknown): number {
    const found = id === undefined ? [index] : this.#indexesOf(level, index, id);
    if (found.length === 1) return found[0];
    throw new PathError(
      level.path,
      `has ${found.length || 'no'} items with the identity ${formatKey(id)}, but the change needs ` +
        `one. Pass the rules that it was made under. ${WAY_OUT}`,
    );
  }

  #indexesOf(level: Level, index: number, id: unknown): number[] {
    const editor = level.editor as SequenceEditor;
    const idAt = (at: number) => level.scope.identities.ofItem(editor.get(at), level.path, at);
    const wanted = level.scope.identities.intern(id) ?? id;
    const known = level.indexes?.get(wanted) ?? [];
    const guesses = [index, index + level.shift, ...(known.length === 1 ? known : [])];
    const at = guesses.find((guess) => equals(idAt(guess), id));
    if (at === undefined) {
      level.indexes = groupBy(
        Array.from({ length: editor.size }, (_, i) => i),
        idAt,
      );
    }
    const found = at === undefined ? (level.indexes!.get(wanted) ?? []) : [at];
    if (found.length === 1) level.shift = found[0] - index;
    return found;
  }

  /** Opens all but the last step of a path, and goes to each named item wherever it is now. */
  #descend({ path, items }: NamedPath): [Level, step: unknown] {
    if (path.length > MAX_DEPTH) throw tooDeep(path);
    let level = this.#enter(path);
    for (let depth = 0; ; depth++) {
      let step = path[depth];
      const id = items?.find((item) => item.depth === depth)?.id;
      if (id !== undefined && level.container.shape === 'sequence') {
        [level, step] = this.#follow(level, step as number, id);
      }
      if (depth === path.length - 1) return [level, step];
      level = this.#enter(path, level, step);
    }
  }

  #follow(level: Level, index: number, id: unknown): [Level, step: unknown] {
    const { rule, pattern, identities } = level.scope;
    if (rule === 'movable' && this.#indexesOf(level, index, id).length === 0) {
      const wanted = identities.intern(id);
      const search = new Sightings(pattern!, new Set([wanted]));
      const found = search.addAll(this.close(), this.scope).of(wanted);
      if (found.length === 1) return this.#descend({ path: found[0].path });
    }
    return [level, this.find(level, index, id)];
  }

  /** Opens the root, or the part at a step of an open container, on the way along `goal`. */
  #enter(goal: Steps, parent?: Level, step?: unknown): Level {
    const depth = parent === undefined ? 0 : parent.path.length + 1;
    const open = this.#levels.at(depth);
    if (open && (parent === undefined || isSameStep(parent, open.path.at(-1), step))) return open;
    this.#closeFrom(depth);
    const original = parent === undefined ? this.root : parent.editor.get(step);
    if (original === MISSING) throw missingStep(goal, depth);
    const container = containerOf(original);
    if (container === undefined) {
      throw depth === goal.length ? notAList(goal, original) : cannotEnter(goal, depth, original);
    }
    const [path, scope] = parent
      ? [[...parent.path, step], parent.scope.at(step)]
      : [[], this.scope];
    scope.check(original, path);
    this.#levels.push({
      path,
      original,
      container,
      editor: container.open(original),
      scope,
      shift: 0,
    });
    return this.#levels[depth];
  }

  #closeFrom(depth: number): void {
    const levels = this.#levels;
    const { identities } = this.scope;
    while (levels.length > depth) {
      const { path, original, editor } = levels.pop()!;
      const value = editor.done();
      identities.sources?.set(value, identities.sourceOf(original));
      if (levels.length === 0) this.root = value;
      else if (value !== original) levels.at(-1)!.editor.set(path.at(-1), value);
    }
  }
}

/** Only a map knows which of its keys are equal. */
function isSameStep({ original }: Level, a: unknown, b: unknown): boolean {
  return isIdentical(a, b) || (isKeyed(original) && keyRuleOf(original).equals(a, b));
}
