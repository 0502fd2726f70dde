// Writes changes to a document, through its mirror.

import * as Y from 'yjs';
import type { Move, TrackedChange } from '../changes/change.js';
import { textEdits } from '../changes/text.js';
import { containerOf } from '../containers/container-of.js';
import type { Editor } from '../containers/container.js';
import type { Steps } from '../containers/errors.js';
import { records } from '../containers/native.js';
import { MISSING } from '../contracts.js';
import { STATE } from './format.js';
import type { Branch } from './mirror/branch.js';
import type { Mirror } from './mirror/mirror.js';
import type { Part, Plan, Planner } from './plan.js';

/**
 * Plans the changes that lead to `next`, which can throw. The writing that it returns cannot. That
 * says whether it has left items as they were, which may differ from those in `next`.
 */
export function prepare(
  changes: readonly TrackedChange[],
  next: unknown,
  planner: Planner,
): (mirror: Mirror) => boolean {
  const writes = changes.map((change) => prepareOne(change, next, planner));
  for (const [record, { path, before }] of editedRecords(changes, next)) {
    if (!planner.areRivals(before.done(), record, path)) continue;
    // It is written anew, so that no edit that someone makes to the other record lands on it.
    const plan = planner.value(record, path);
    writes.push((writer) => writer.replace(path, plan));
  }
  return (mirror) => {
    const writer = new Writer(mirror);
    for (const write of writes) write(writer);
    writer.finish(next);
    return mirror.pool.endRound();
  };
}

function prepareOne(change: TrackedChange, next: unknown, planner: Planner) {
  const { path } = change;
  const [above, step] = [path.slice(0, -1), path.at(-1)];
  switch (change.kind) {
    case 'changed': {
      const plan = planner.value(change.after, path);
      return (writer: Writer) => writer.replace(path, plan);
    }
    case 'added': {
      const holder = valueAt(next, above);
      const part = planner.part(holder, above, step, change.after);
      const index = containerOf(holder)!.shape === 'sequence' ? (step as number) : change.index;
      return (writer: Writer) => writer.branchAt(above)?.insert([part], index);
    }
    case 'removed':
      return (writer: Writer) => {
        const branch = writer.branchAt(above);
        branch?.remove(branch.slotAt(step));
      };
    case 'spliced': {
      const { index, before, after } = change;
      const parts = after.map((item, i) => planner.part(after, path, index + i, item));
      return (writer: Writer) => writer.splice(path, index, before.length, parts);
    }
    case 'moved':
      return (writer: Writer) => writer.move(change);
  }
}

/** The records of `next` in which fields have changed, each with those fields as they were. */
function editedRecords(changes: readonly TrackedChange[], next: unknown) {
  const edited = new Map<unknown, { path: Steps; before: Editor }>();
  for (const change of changes) {
    if (change.kind !== 'changed' || change.path.length === 0) continue;
    const path = change.path.slice(0, -1);
    const record = valueAt(next, path);
    if (containerOf(record) !== records) continue;
    if (!edited.has(record)) edited.set(record, { path, before: records.open(record) });
    edited.get(record)!.before.set(change.path.at(-1), change.before);
  }
  return edited;
}

function valueAt(state: unknown, path: Steps): unknown {
  return path.reduce((value, step) => containerOf(value)!.get(value, step), state);
}

class Writer {
  /** The slots to write whole at the end, as changes go inside what they hold whole. */
  readonly #wholes = new Map<Branch, Set<string>>();

  constructor(private readonly mirror: Mirror) {}

  /** The branch at a path, unless the path leads into a value that is stored whole. */
  branchAt(path: Steps): Branch | undefined {
    return this.#descend([STATE, ...path]);
  }

  replace(path: Steps, plan: Plan): void {
    const steps = [STATE, ...path];
    const step = steps.pop();
    const branch = this.#descend(steps);
    if (branch === undefined) return;
    const slot = branch.slotAt(step);
    const stored = branch.shelf.values.type.get(slot);
    const isText = plan.kind === 'text' && stored instanceof Y.Text;
    if (isText && !branch.shelf.values.hasFault(slot)) editText(stored, plan.text);
    else branch.shelf.values.write(slot, plan, branch);
  }

  splice(path: Steps, index: number, count: number, parts: readonly Part[]): void {
    const branch = this.branchAt(path);
    if (branch === undefined) return;
    for (let i = 0; i < count; i++) branch.remove(branch.slotAt(index));
    branch.insert(parts, index);
  }

  move({ path, index, to, id }: Move): void {
    const source = this.branchAt(path);
    const slot = source?.takeOut(index);
    const target = this.branchAt(to.path);
    if (target && target.shelf.values === source?.shelf.values)
      return target.takeIn(slot!, to.index);

    // One of the two was written under other rules, so the item has to be copied.
    source?.shelf.erase(slot!);
    if (target === undefined) return;
    const name =
      target.container.shape === 'sequence' ? undefined : this.mirror.encoding.nameOf(id);
    const [copy] = target.insert([{ name, plan: { kind: 'leaf', leaf: null } }], to.index);
    this.#writeWholeLater(target, copy);
  }

  finish(next: unknown): void {
    const { branches, encoding } = this.mirror;
    for (const [branch, slots] of this.#wholes) {
      for (const slot of branches.has(branch.type) ? slots : []) {
        const value = branch.valueAt(slot, { [STATE]: next });
        if (value === MISSING) continue;
        branch.shelf.values.write(slot, { kind: 'leaf', leaf: encoding.leafOf(value) }, branch);
      }
    }
  }

  #descend(steps: Steps): Branch | undefined {
    let branch: Branch = this.mirror.top;
    for (const step of steps) {
      const slot = branch.slotAt(step);
      const child = branch.shelf.values.childAt(slot);
      if (child === undefined) return void this.#writeWholeLater(branch, slot);
      branch = child;
    }
    return branch;
  }

  #writeWholeLater(branch: Branch, slot: string): void {
    this.#wholes.set(branch, (this.#wholes.get(branch) ?? new Set()).add(slot));
  }
}

function editText(type: Y.Text, after: string): void {
  for (const { start, end, text } of textEdits(type.toString(), after).reverse()) {
    type.delete(start, end - start);
    type.insert(start, text);
  }
}
