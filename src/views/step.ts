// A view is a chain of steps. Each remembers its last input and output, and brings the output up
// to date from the changes to the input. A step stores nothing until all its callbacks have
// returned, so one that throws leaves it as it was.

import { areAlike, type Keyed } from '../collections/core/keyed.js';
import { MISSING } from '../contracts.js';
import { changesBetween, type Change } from './patch.js';

export abstract class Step {
  output: unknown = undefined;
  /** Counts the outputs, so that a reader can say which it saw without the step holding it. */
  revision = 0;
  /** What led to the output, kept only until each reader of the one before has taken it. */
  private changes: readonly Change[] | undefined = undefined;
  private readersUpToDate = 0;
  private readersBehind = 0;

  constructor(readonly inputs: readonly Step[]) {}

  /** The output for a state. */
  abstract read(state: unknown): unknown;

  /** The same operation on other inputs, with no memory. */
  abstract fork(inputs: readonly Step[]): Step;

  /** Goes on from an earlier output, which is equal to the present one, in its place. */
  adopt(output: unknown): void {
    this.publish(output);
  }

  protected publish(output: unknown, changes?: readonly Change[]): void {
    if (Object.is(output, this.output)) return;
    this.output = output;
    this.revision++;
    this.readersBehind = this.readersUpToDate;
    this.readersUpToDate = 0;
    this.changes = this.readersBehind > 0 ? changes : undefined;
  }

  /** The changes from an earlier output to this one, if they are known. */
  changesSince(revision: number): readonly Change[] | undefined {
    return revision === this.revision - 1 ? this.changes : undefined;
  }

  /** Notes that a reader has come to this output from an earlier one. */
  catchUp(revision: number): number {
    if (revision === this.revision - 1 && --this.readersBehind === 0) this.changes = undefined;
    this.readersUpToDate++;
    return this.revision;
  }
}

const NO_CHANGES: readonly Change[] = [];

/** A reader's place in the outputs of a step that gives collections. */
export class Feed {
  last: Keyed | undefined = undefined;
  private revision = NaN;

  constructor(private readonly source: Step) {}

  read(state: unknown): Keyed {
    return this.source.read(state) as Keyed;
  }

  /** The changes since `last`, or `undefined` if `next` is no version of it. */
  changesTo(next: Keyed): readonly Change[] | undefined {
    const { source, last } = this;
    if (next === last) return NO_CHANGES;
    const known = source.output === next ? source.changesSince(this.revision) : undefined;
    return known ?? (areAlike(next, last) ? changesBetween(last, next) : undefined);
  }

  advance(next: Keyed): void {
    const { source } = this;
    if (next === this.last) return;
    this.last = next;
    // A callback may have called a view with another state, and so moved the source on.
    this.revision = source.output === next ? source.catchUp(this.revision) : NaN;
  }
}

/** So few changes are applied one by one, whatever the size of the collection. */
export const FEW = 16;

/** A step that follows one collection. */
export abstract class IncrementalStep extends Step {
  private readonly feed: Feed;

  constructor(input: Step) {
    super([input]);
    this.feed = new Feed(input);
  }

  /** Publishes the output for an input, computed in bulk. */
  protected abstract compute(input: Keyed): void;

  /** Publishes the last output with these changes to its input applied. */
  protected abstract update(changes: readonly Change[], input: Keyed): void;

  /** Whether to compute afresh, given how many entries changed and how many stayed as they were. */
  protected startsOver(changed: number, unchanged: number): boolean {
    return changed > unchanged;
  }

  read(state: unknown): unknown {
    const { feed } = this;
    const input = feed.read(state);
    if (input === feed.last) return this.output;
    const changes = feed.last?.size ? feed.changesTo(input) : undefined;
    const isAfresh =
      changes === undefined ||
      (changes.length > FEW && this.startsOver(changes.length, countUnchanged(input, changes)));
    if (isAfresh) this.compute(input);
    else this.update(changes, input);
    feed.advance(input);
    return this.output;
  }
}

function countUnchanged(input: Keyed, changes: readonly Change[]): number {
  return changes.reduce((count, { after }) => (after === MISSING ? count : count - 1), input.size);
}

/** One of the two inputs of a step, and what has changed in it. */
export interface Operand {
  readonly entries: Keyed;
  readonly changes: readonly Change[];
}

/** A step that follows two collections. */
export abstract class BinaryStep extends Step {
  private readonly ours: Feed;
  private readonly theirs: Feed;

  constructor(inputs: readonly Step[]) {
    super(inputs);
    this.ours = new Feed(inputs[0]);
    this.theirs = new Feed(inputs[1]);
  }

  /** Publishes the output for two inputs, computed in bulk. */
  protected abstract compute(input: Keyed, other: Keyed): void;

  /** Publishes the last output with the changes to its inputs applied. */
  protected abstract update(ours: Operand, theirs: Operand): void;

  read(state: unknown): unknown {
    const { ours, theirs } = this;
    const input = ours.read(state);
    const other = theirs.read(state);
    if (input === ours.last && other === theirs.last) return this.output;
    const changes = ours.changesTo(input);
    const otherChanges = changes && theirs.changesTo(other);
    // Filling an empty input is faster in bulk. One that stays empty says nothing of the other.
    const isFilled = ours.last?.size === 0 && input.size > FEW;
    if (changes && otherChanges && !isFilled) {
      this.update({ entries: input, changes }, { entries: other, changes: otherChanges });
    } else {
      this.compute(input, other);
    }
    ours.advance(input);
    theirs.advance(other);
    return this.output;
  }
}
