import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';

export const SIZE = 16;

export const PALETTE = {
  ink: '#2b2d42',
  red: '#e5484d',
  orange: '#f5923e',
  yellow: '#fbd35b',
  green: '#4caf7d',
  blue: '#5b9cf0',
  violet: '#9a7be0',
  cream: '#f6e3c5',
};
export type Color = keyof typeof PALETTE;

/** Two cells are one key when their rows and columns are equal. */
export const cell = Eq.struct({ row: Eq.number, col: Eq.number });
export type Cell = Eq.Infer<typeof cell>;

/** Every cell, row by row. */
export const GRID: Cell[] = Array.from({ length: SIZE * SIZE }, (_, index) => ({
  row: Math.floor(index / SIZE),
  col: index % SIZE,
}));

/** The painted cells. An erased cell is absent. */
export type Drawing = ValueMap<Cell, Color>;
export const BLANK: Drawing = ValueMap.empty(cell);

export function isOnGrid({ row, col }: Cell): boolean {
  return [row, col].every((n) => Number.isInteger(n) && n >= 0 && n < SIZE);
}

export function isDrawing(value: unknown): value is Drawing {
  return (
    ValueMap.isValueMap(value) &&
    Eq.same(value.equiv, cell) &&
    value.every(
      (color, at) =>
        typeof color === 'string' && Object.hasOwn(PALETTE, color) && isOnGrid(at as Cell),
    )
  );
}

/** The cells on a straight line, so that a quick drag leaves no gaps. */
export function line(from: Cell, to: Cell): Cell[] {
  const steps = Math.max(Math.abs(to.row - from.row), Math.abs(to.col - from.col), 1);
  return Array.from({ length: steps + 1 }, (_, step) => ({
    row: Math.round(from.row + ((to.row - from.row) * step) / steps),
    col: Math.round(from.col + ((to.col - from.col) * step) / steps),
  })).filter(isOnGrid);
}

// Each letter is the first of a colour's name.
const FOX = [
  '................',
  '..i..........i..',
  '..ii........ii..',
  '..ioo......ooi..',
  '..ocoo....ooco..',
  '..occoooooocco..',
  '..oooooooooooo..',
  '.oooooooooooooo.',
  '.oooiooooooiooo.',
  'ccooiooooooioocc',
  '.ccccoooooocccc.',
  '..ccccoooocccc..',
  '....ccciiccc....',
  '.....bccccb.....',
  '....bbbbbbbb....',
  '........bbb.....',
];

export const SAMPLE: Drawing = BLANK.edit((draft) => {
  const colors = Object.keys(PALETTE) as Color[];
  FOX.forEach((letters, row) => {
    [...letters].forEach((letter, col) => {
      const color = colors.find((name) => name.startsWith(letter));
      if (color) draft.set({ row, col }, color);
    });
  });
});
