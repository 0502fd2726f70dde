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
  return align({
    length: a.length,
    otherLength: b.length,
    matches: (i, j) => Object.is(a[i], b[j]) || (same !== undefined && same(a[i], b[j])),
    labels: () => [a, b],
  });
}

/** Two rows of anything, as an alignment needs to see them. */
export interface Rows {
  readonly length: number;
  readonly otherLength: number;
  /** Whether a replacement counts as one edit, as it does in a report, where each test is costly. */
  readonly replaces?: boolean;
  matches(i: number, j: number): boolean;
  /** A value for each item, to find a likely match by where there are too many edits to search. */
  labels(): readonly [Items, Items];
}

export function align(rows: Rows): Hunk[] {
  return new Alignment(rows).run();
}

class Alignment {
  private readonly hunks: Hunk[] = [];
  // What is left to line up.
  private i = 0;
  private j = 0;
  private end: number;
  private otherEnd: number;
  private steps: number;
  private readonly maxEdits: number;
  private isMinimal = true;
  private labels: readonly [Items, Items] | undefined;

  constructor(private readonly rows: Rows) {
    this.end = rows.length;
    this.otherEnd = rows.otherLength;
    const size = this.end + this.otherEnd;
    this.maxEdits = rows.replaces ? Math.min(MAX_EDITS / 2, 16 + Math.sqrt(size)) : MAX_EDITS;
    this.steps = this.maxEdits ** 2 + STEPS_PER_ITEM * size;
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

  /** How many items match from two indexes on. */
  private runAt(i: number, j: number): number {
    const most = Math.min(this.end - i, this.otherEnd - j);
    let count = 0;
    while (count < most && this.rows.matches(i + count, j + count)) count++;
    return count;
  }

  private trim(): void {
    const i = (this.i = this.j = this.runAt(0, 0));
    let { end, otherEnd } = this;
    for (; end > i && otherEnd > i && this.rows.matches(end - 1, otherEnd - 1); end--) otherEnd--;
    this.end = end;
    this.otherEnd = otherEnd;
  }

  /**
   * Myers's search: for each number of edits, how far they can lead along each diagonal. If it does
   * not reach the end, it keeps the path that led furthest, unless that is mostly edits.
   */
  private search(): boolean {
    const { i: start, j: otherStart, end, otherEnd } = this;
    const stride = this.rows.replaces ? 1 : 2;
    // `reach[edits][edits + diagonal]` is the furthest `i`, where `i - j` has grown by `diagonal`.
    const reach = [[start]];
    let best = { edits: 0, diagonal: 0, covered: 0 };
    for (let edits = 1; edits <= this.maxEdits && this.steps > 0; edits++) {
      const row = new Array<number>(2 * edits + 1).fill(-1);
      reach.push(row);
      for (let diagonal = -edits; diagonal <= edits; diagonal += stride) {
        const offset = otherStart - start - diagonal;
        const edit = lastEdit(reach[edits - 1], edits + diagonal, Math.min(end, otherEnd - offset));
        if (edit === undefined) continue;
        let i = reach[edits - 1][edits + diagonal - edit.back] + edit.di;
        const run = this.runAt(i, i + offset);
        this.steps -= run + 1;
        row[edits + diagonal] = i += run;
        if (i === end && i + offset === otherEnd) return this.follow(reach, edits, diagonal);
        const covered = i - start + (i + offset - otherStart);
        // A path that ends in edits may be part of the way through a long insertion or removal.
        if (run > 0 && covered > best.covered) best = { edits, diagonal, covered };
      }
    }
    this.isMinimal = false;
    const isMostlyEdits = best.covered * stride <= 4 * best.edits;
    return !isMostlyEdits && this.follow(reach, best.edits, best.diagonal);
  }

  /** Takes the path of a search that ends with so many edits on a diagonal. */
  private follow(reach: number[][], edits: number, diagonal: number): true {
    const path: { edit: Edit; reached: number }[] = [];
    for (; edits > 0; edits--) {
      const reached = reach[edits][edits + diagonal];
      const edit = lastEdit(reach[edits - 1], edits + diagonal, reached)!;
      path.push({ edit, reached });
      diagonal -= edit.di - edit.dj;
    }
    for (const { edit, reached } of path.reverse()) {
      this.advance(this.i + edit.di, this.j + edit.dj, reached - this.i - edit.di);
    }
    return true;
  }

  /** For too many edits to search: goes on from the next item that both have. */
  private skipToCommon(): void {
    const [i, j] = nextInCommon(...(this.labels ??= this.rows.labels()), this.rest);
    const run = this.runAt(i, j);
    // Items with one label need not match.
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
    if (end !== otherEnd || (this.rows.replaces && this.isMinimal)) return undefined;
    const hunks: Hunk[] = [];
    let allowed = editsIn(this.hunks);
    for (let i = start; i < end; i++) {
      if (this.rows.matches(i, i)) continue;
      if ((allowed -= 2) < 0) return undefined;
      addHunk(hunks, i, i + 1, i, i + 1);
    }
    return hunks;
  }
}

/** How far an edit moves `i` and `j`, and how far back in the row above it starts from. */
interface Edit {
  readonly di: number;
  readonly dj: number;
  readonly back: number;
}

/** A replacement, an insertion and a removal. A search without replacements never has a start for one. */
const EDITS: readonly Edit[] = [
  { di: 1, dj: 1, back: 1 },
  { di: 0, dj: 1, back: 0 },
  { di: 1, dj: 0, back: 2 },
];

/** The edit that leads furthest to a column from the row above, and not beyond `limit`. */
function lastEdit(above: readonly number[], column: number, limit: number): Edit | undefined {
  let [best, furthest]: [Edit | undefined, number] = [undefined, -1];
  for (const edit of EDITS) {
    const from = column - edit.back;
    const i = from >= 0 && from < above.length && above[from] >= 0 ? above[from] + edit.di : -1;
    if (i > furthest && i <= limit) [best, furthest] = [edit, i];
  }
  return best;
}
