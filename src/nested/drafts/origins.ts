// Where the items of a list came from, so that a move is recorded as a move of that item. Two
// states cannot tell: swapping neighbours is a move of either one.

/** A run of items that were neighbours in the base, or of new ones. */
interface Piece {
  /** The index in the base of the first, or `undefined` for new items. */
  readonly start: number | undefined;
  readonly count: number;
  readonly isMoved: boolean;
}

/** An item's index in the base, and that of the next item that stayed, or else the base's size. */
interface KnownMove {
  readonly index: number;
  readonly gap: number;
}

/** An edit goes through all the pieces, so beyond this many the diff finds the moves by itself. */
const MAX_PIECES = 2000;

/** A list as pieces of its base. */
export class Origins {
  /** It is `undefined` once the recipe has reordered the list in a way that names no moves. */
  private pieces: Piece[] | undefined;
  /** The index in the base of each slot that was taken out, and so may be put back. */
  private readonly taken = new Map<unknown, number>();

  constructor(
    private readonly size: number,
    /** Whether a slot holds the draft of one of the base's items. */
    private readonly isOwn: (slot: unknown) => boolean,
  ) {
    this.pieces = [{ start: 0, count: size, isMoved: false }];
  }

  splice(index: number, removed: readonly unknown[], inserted: readonly unknown[]): void {
    if (this.pieces === undefined) return;
    let at = 0;
    for (const { start, count } of this.cutOut(index, removed.length)) {
      for (let i = 0; start !== undefined && i < count; i++)
        this.taken.set(removed[at + i], start + i);
      at += count;
    }
    inserted.forEach((slot, offset) => {
      const start = this.taken.get(slot);
      this.taken.delete(slot);
      if (start === undefined && this.isOwn(slot)) this.forget();
      this.insert(index + offset, { start, count: 1, isMoved: start !== undefined });
    });
    this.checkSize();
  }

  move(from: number, to: number): void {
    if (this.pieces === undefined || from === to) return;
    this.insert(to, { ...this.cutOut(from, 1)[0], isMoved: true });
    this.checkSize();
  }

  /** An item that is replaced keeps its place, unless another of the list's own takes it. */
  replace(old: unknown, slot: unknown): void {
    if (slot !== old && this.isOwn(slot)) this.forget();
  }

  forget(): void {
    this.pieces = undefined;
  }

  /** In the order of the result. It is `undefined` if there are none, or if they are not known. */
  moves(): KnownMove[] | undefined {
    const old = (this.pieces ?? []).filter(({ start, count }) => start !== undefined && count > 0);
    let lastStayed = -1;
    const floors = old.map(({ start, isMoved }) => (isMoved ? lastStayed : (lastStayed = start!)));
    const moves: KnownMove[] = [];
    let gap = this.size;
    for (let at = old.length - 1; at >= 0; at--) {
      const index = old[at].start!;
      // An item that has come back between its neighbours has stayed too.
      const hasStayed = floors[at] <= index && index < gap;
      if (hasStayed) gap = index;
      else moves.push({ index, gap });
    }
    return moves.length === 0 ? undefined : moves.reverse();
  }

  private checkSize(): void {
    if (this.pieces !== undefined && this.pieces.length > MAX_PIECES) this.forget();
  }

  private insert(index: number, piece: Piece): void {
    if (this.pieces === undefined) return;
    const at = this.splitAt(index);
    const last = this.pieces[at - 1];
    // A run of pushes stays one piece.
    if (piece.start === undefined && last !== undefined && last.start === undefined) {
      this.pieces[at - 1] = { ...last, count: last.count + 1 };
    } else this.pieces.splice(at, 0, piece);
  }

  private cutOut(index: number, count: number): Piece[] {
    const first = this.splitAt(index);
    return this.pieces!.splice(first, this.splitAt(index + count) - first);
  }

  /** Makes a piece begin at an index of the list, and returns its place among the pieces. */
  private splitAt(index: number): number {
    const pieces = this.pieces!;
    let at = 0;
    for (; at < pieces.length && index >= pieces[at].count; at++) index -= pieces[at].count;
    if (index === 0) return at;
    const { start, count, isMoved } = pieces[at];
    const rest = start === undefined ? undefined : start + index;
    pieces.splice(
      at,
      1,
      { start, count: index, isMoved },
      { start: rest, count: count - index, isMoved },
    );
    return at + 1;
  }
}
