import type { Report } from './protocol.js';

/** A measured cell: the median of its turns. */
export interface Result extends Report {
  library: string;
  keys: string;
  /** The distance between the quartiles of its turns, as a share of the value. */
  spread: number;
  /** When its run began. Cells of one run were measured side by side. */
  run: string;
}

type OneOrMore<T> = T | readonly T[];

/** Selects cells. A field that is left out selects all. */
export interface Where {
  keys?: OneOrMore<string>;
  op?: OneOrMore<string>;
  size?: OneOrMore<number>;
  unit?: string;
}

/** The same for the cells of all libraries that do the same work. */
export const rowOf = ({ keys, size, op }: Result) => `${keys} ${size} ${op}`;

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const matches = (cell: Result, where: Where) =>
  Object.entries(where).every(([field, wanted]) =>
    [wanted].flat().includes(cell[field as keyof Where]),
  );

/** The cells of one suite on one engine. A question about missing cells gets NaN. */
export class Results {
  constructor(readonly cells: readonly Result[]) {}

  /** The earlier commits that `--against` measured. */
  get commits(): string[] {
    return [...new Set(this.cells.flatMap(({ library }) => library.split('@').slice(1)))];
  }

  /** A library's figure; the geometric mean, if `where` selects several. */
  value(library: string, where: Where = {}): number {
    const cells = this.cells.filter((cell) => cell.library === library && matches(cell, where));
    return cells.length === 1 ? cells[0].value : geometricMean(cells.map(({ value }) => value));
  }

  /**
   * How many times better `library` is than the best of `peers` in each cell, as a geometric mean
   * over the selected cells that all of them have. Above 1 is a win.
   */
  lead(peers: OneOrMore<string>, where: Where = {}, library = 'equimap'): number {
    const selected = this.cells.filter((cell) => matches(cell, where));
    const leads = [...groupBy(selected, rowOf).values()].map((row) => {
      const valueOf = (name: string) => row.find((cell) => cell.library === name)?.value ?? NaN;
      return Math.min(...[peers].flat().map(valueOf)) / valueOf(library);
    });
    return geometricMean(leads.filter((lead) => !Number.isNaN(lead)));
  }
}
