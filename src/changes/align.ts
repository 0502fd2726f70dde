// Lining up two arrays in linear time. Throughout, `i` is an index in `a` and `j` one in `b`.

import { unsharedHunks } from '../vector/diff.js';
import { addHunk, lengthOf, nextInCommon, type Hunk, type Same } from '../vector/hunks.js';
import { sizeOf, type Vector } from '../vector/node.js';
import { haveSameItems } from '../vector/pair.js';

type Items = readonly unknown[];

/** The most edits in one search. A search for `d` of them takes d² / 2 steps. */
const MAX_EDITS = 256;
/** The steps that searches may take for each item, beyond one whole search. */
const STEPS_PER_ITEM = 16;

/**
 * The hunks between two vectors, in order. Items are the same if they are identical, or `same` says
 * so. It skips the nodes that the two share. Any array will do for a vector.
 */
export function diffVectors(a: Vector, b: Vector, same?: Same): Hunk[] {
  const hunks = unsharedHunks(a, b, (ours, theirs) => alignArrays(ours, theirs, same));
  // Among repeated items, nodes can shift while every index holds what it did.
  const mayBeEqual = hunks.length > 1 && sizeOf(a) === sizeOf(b);
  return mayBeEqual && haveSameItems(a, b, same, hunks[0].start) ? [] : hunks;
}

const editsIn = (hunks: readonly Hunk[]) =>
  hunks.reduce((sum, hunk) => sum + hunk.end - hunk.start + hunk.otherEnd - hunk.otherStart, 0);

/**
 * Where two arrays differ, in order. Items are the same if they are identical, or `same` says so.
 * Up to MAX_EDITS insertions and removals, the hunks hold as few as can be. Costs O(n).
 */
export function alignArrays(a: Items, b: Items, same?: Same): Hunk[] {
  return new Alignment(a, b, same).run();
}

class Alignment {
  private readonly hunks: Hunk[] = [];
  // What is left to line up.
  private i = 0;
  private j = 0;
  private end: number;
  private otherEnd: number;
  private steps: number;

  constructor(
    private readonly a: Items,
    private readonly b: Items,
    private readonly same: Same | undefined,
  ) {
    this.end = a.length;
    this.otherEnd = b.length;
    this.steps = MAX_EDITS * MAX_EDITS + STEPS_PER_ITEM * (a.length + b.length);
  }

  run(): Hunk[] {
    this.trim();
    const whole = this.rest;
    if (this.i === this.end || this.j === this.otherEnd || lengthOf(whole) === 1) {
      return lengthOf(whole) === 0 ? [] : [whole];
    }
    while (this.i < this.end && this.j < this.otherEnd) {
      if (this.steps <= 0 || !this.search()) this.skipToCommon();
    }
    addHunk(this.hunks, this.i, this.end, this.j, this.otherEnd);
    return this.inPlace(whole) ?? this.hunks;
  }

  private get rest(): Hunk {
    return { start: this.i, end: this.end, otherStart: this.j, otherEnd: this.otherEnd };
  }

  private matches(i: number, j: number): boolean {
    const ours = this.a[i];
    const theirs = this.b[j];
    return Object.is(ours, theirs) || (this.same !== undefined && this.same(ours, theirs));
  }

  /** How many items match from two indexes on. */
  private runAt(i: number, j: number): number {
    const most = Math.min(this.end - i, this.otherEnd - j);
    let count = 0;
    while (count < most && this.matches(i + count, j + count)) count++;
    return count;
  }

  private trim(): void {
    const i = (this.i = this.j = this.runAt(0, 0));
    let { end, otherEnd } = this;
    for (; end > i && otherEnd > i && this.matches(end - 1, otherEnd - 1); end--) otherEnd--;
    this.end = end;
    this.otherEnd = otherEnd;
  }

  /**
   * Myers's search: for each number of edits, how far they can lead along each diagonal. If it does
   * not reach the end, it keeps the path that led furthest, unless that is mostly edits.
   */
  private search(): boolean {
    const { i: start, j: otherStart, end, otherEnd } = this;
    // `rows[edits][removals]` is the `i` that so many edits reach, or -1.
    const rows = [[start]];
    const otherIndex = (i: number, edits: number, removals: number) =>
      otherStart + (i - start) + edits - 2 * removals;
    let best = { edits: 0, removals: 0, covered: 0 };
    for (let edits = 1; edits <= MAX_EDITS && this.steps > 0; edits++) {
      const row: number[] = [];
      rows.push(row);
      for (let removals = 0; removals <= edits; removals++) {
        let i = afterEdit(rows[edits - 1], removals);
        const j = otherIndex(i, edits, removals);
        if (i < 0 || i > end || j > otherEnd) {
          row.push(-1);
          continue;
        }
        const run = this.runAt(i, j);
        this.steps -= run + 1;
        row.push((i += run));
        if (i === end && j + run === otherEnd) return this.follow(rows, edits, removals);
        const covered = i - start + (j + run - otherStart);
        if (covered > best.covered) best = { edits, removals, covered };
      }
    }
    return best.covered > 2 * best.edits && this.follow(rows, best.edits, best.removals);
  }

  /** Takes the path of a search that ends with so many edits and removals. */
  private follow(rows: number[][], edits: number, removals: number): true {
    const path: { removes: boolean; reached: number }[] = [];
    for (; edits > 0; edits--) {
      const removes = afterEdit(rows[edits - 1], removals) !== rows[edits - 1][removals];
      path.push({ removes, reached: rows[edits][removals] });
      if (removes) removals--;
    }
    for (const { removes, reached } of path.reverse()) {
      const i = removes ? this.i + 1 : this.i;
      const j = removes ? this.j : this.j + 1;
      this.advance(i, j, reached - i);
    }
    return true;
  }

  /** For too many edits to search: goes on from the next item that both have. */
  private skipToCommon(): void {
    const [i, j] = nextInCommon(this.a, this.b, this.rest);
    const run = this.runAt(i, j);
    // 0 and -0 are one element to `nextInCommon`, and may not be the same item.
    if (run === 0 && i < this.end) this.advance(i + 1, j + 1, 0);
    else this.advance(i, j, run);
  }

  /** Makes a hunk of all before two indexes, and passes a run of matches after them. */
  private advance(i: number, j: number, run: number): void {
    addHunk(this.hunks, this.i, i, this.j, j);
    this.i = i + run;
    this.j = j + run;
  }

  /**
   * The hunks that compare index by index, if they are no larger. Among repeated items a search
   * could report a replacement as an insertion here and a removal there.
   */
  private inPlace({ start, end, otherEnd }: Hunk): Hunk[] | undefined {
    if (end !== otherEnd) return undefined;
    const hunks: Hunk[] = [];
    let allowed = editsIn(this.hunks);
    for (let i = start; i < end; i++) {
      if (this.matches(i, i)) continue;
      if ((allowed -= 2) < 0) return undefined;
      addHunk(hunks, i, i + 1, i, i + 1);
    }
    return hunks;
  }
}

/** The furthest `i` that one more edit leads to from a row: a removal, or else an insertion. */
function afterEdit(row: readonly number[], removals: number): number {
  const byRemoval = removals > 0 && row[removals - 1] >= 0 ? row[removals - 1] + 1 : -1;
  return Math.max(byRemoval, removals < row.length ? row[removals] : -1);
}
