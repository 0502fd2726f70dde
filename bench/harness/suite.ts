import type { Timing } from './measure.js';
import type { Answer, Figure, Job } from './protocol.js';
import type { Results } from './results.js';

/** In the order of a table's columns. */
export const ENGINES = ['node24', 'chromium', 'node', 'bun', 'deno'] as const;
export type EngineName = (typeof ENGINES)[number];

/** The engines that the charts and the table of losses are drawn from. */
export const ENGINES_OF_RECORD: readonly EngineName[] = ['node24', 'chromium'];

/** The default export of `suites/<name>/suite.ts`. `Library` is what its adapters export. */
export interface Suite<Library = unknown> {
  /** Its heading in docs/performance.md. Suites with the same title share a table. */
  title: string;
  /** A sentence or two of Markdown above its table, with no measured figure. */
  about: string;
  engines: readonly EngineName[];
  /** Each library's adapter, as a path from the suite's folder: `./x.ts` or `./x.ts#name`. */
  libraries: Record<string, string>;
  /** The kinds of key or of data. Each library has a process for each. */
  keys?: readonly string[];
  /** The libraries that `--against` also runs from an earlier commit: `['equimap']` by default. */
  against?: readonly string[];
  /** Options that name a folder of data, each with its line for `--help`. */
  folders?: Record<string, string>;
  cells(library: Library, job: Job): Iterable<Cell> | AsyncIterable<Cell>;
  /** The suite's table, for one engine. */
  summary(results: Results): Row[];
}

export interface Cell {
  op: string;
  size: number;
  /** The answer that is right. With or without it, all libraries have to give the same one. */
  expected?: Answer;
  /** Called once, and only if the cell passes the filters, so costly setting up belongs here. */
  measure(): Figure | Timing | Promise<Figure | Timing>;
}

/** A label and a formatted figure. A row is left out where no engine has a figure for it. */
export type Row = [label: string, figure: string | undefined];
