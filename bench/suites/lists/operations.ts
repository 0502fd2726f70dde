// The everyday operations, and edits in the middle, on a list of the integers below `size`.

import { seededRandom, time, times, type Cell } from '../../harness/index.js';
import type { Lists } from './adapter.js';

export const EVERYDAY = 'get set push pop unshift slice concat build iterate'.split(' ');
export const MIDDLE = ['insert', 'delete'];

export function* operations(lists: Lists, size: number): Iterable<Cell> {
  const items = times(size, (index) => index);
  const count = 1000;
  // Fewer of what takes some library O(n), for all alike, so that their answers agree.
  const few = Math.ceil(Math.min(count, 1e6 / size));
  // Edits come in chains, each from the same list, which keeps its size near `size`.
  const chain = Math.min(size / 2, 500);

  function cell(op: string, count: number, run: (list: unknown, picks: number[]) => number): Cell {
    function measure() {
      const list = lists.from(items);
      const random = seededRandom();
      const prepare = () => times(count, () => random(size));
      return time({ count, prepare, run: (picks) => run(list, picks) });
    }
    return { op, size, measure };
  }

  /** Each edit takes the result of the last. The answer reads the end of each chain. */
  const edits = (op: string, count: number, edit: (list: unknown, pick: number) => unknown) =>
    cell(op, count, (base, picks) => {
      let answer = 0;
      for (let i = 0; i < picks.length;) {
        let list = base;
        for (const end = Math.min(i + chain, picks.length); i < end; i++)
          list = edit(list, picks[i]);
        answer += lists.size(list) + (lists.get(list, lists.size(list) >> 1) as number);
      }
      return answer;
    });

  const sum = (op: string, count: number, read: (list: unknown, pick: number) => number) =>
    cell(op, count, (list, picks) => {
      let answer = 0;
      for (let i = 0; i < picks.length; i++) answer += read(list, picks[i]);
      return answer;
    });

  yield cell('get', count, (list, picks) => {
    let answer = 0;
    for (let i = 0; i < picks.length; i++) answer += lists.get(list, picks[i]) as number;
    return answer;
  });
  yield edits('set', count, (list, pick) => lists.set(list, pick, -1 - pick));
  yield edits('push', count, lists.push);
  yield edits('pop', count, lists.pop);
  yield edits('unshift', count, lists.unshift);
  yield sum('slice', count, (list, pick) =>
    lists.size(lists.slice(list, pick >> 1, (pick + size) >> 1)),
  );
  yield sum('concat', few, (list) => lists.size(lists.concat(list, list)));
  yield sum('build', Math.ceil(few / 10), () => lists.size(lists.from(items)));
  yield sum('iterate', Math.ceil(few / 10), (list) => {
    let total = 0;
    for (const item of lists.items(list)) total += (item as number) & 1;
    return total;
  });

  if (lists.rebuilds && size > 1000) return;
  yield edits('insert', count, (list, pick) => lists.insert(list, pick, -1));
  yield edits('delete', count, (list, pick) => lists.delete(list, pick % lists.size(list)));
}
