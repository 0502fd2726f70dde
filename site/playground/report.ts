/** A message that a sample printed, or an error that it threw. */
export interface Output {
  kind: 'log' | 'error';
  text: string;
}

/** What the worker tells the page about the sample that it runs. */
export type Report = Output | { kind: 'finished' } | { kind: 'failed'; text: string };
