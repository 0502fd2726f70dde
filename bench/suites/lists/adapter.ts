// The interface that each library's file gives to its lists.

export type Item = number | string;

export interface Lists<List = unknown> {
  from(items: Item[]): List;
  size(list: List): number;
  items(list: List): Iterable<Item>;
  get(list: List, index: number): Item | undefined;
  set(list: List, index: number, item: Item): List;
  push(list: List, item: Item): List;
  pop(list: List): List;
  unshift(list: List, item: Item): List;
  slice(list: List, start: number, end: number): List;
  concat(list: List, other: List): List;
  insert(list: List, index: number, item: Item): List;
  delete(list: List, index: number): List;
  splice(list: List, index: number, count: number, items: Item[]): List;
  countChanges?(before: List, after: List): number;
  /** An edit in the middle costs it O(n), so it sits out the cells that would take minutes. */
  rebuilds?: boolean;
}
