/** How the value at a path changes and merges. */
export type PathRule = 'whole' | 'positional' | 'movable' | 'counter' | 'text';

/** What two states cannot say by themselves: which item is which, and how a value merges. */
export interface Rules {
  /** The identity of a list's item: any key, compared by value, or `undefined` for none. */
  idOf?(item: unknown, path: readonly unknown[]): unknown;
  /** A rule for each path pattern, such as `{ 'posts.*.likes': 'counter' }`. */
  readonly paths?: Readonly<Record<string, PathRule>>;
}
