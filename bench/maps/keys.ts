// The kinds of key, and the functions that a careful user would write for them by hand.
import { readJson, seededRandom, shuffle, times } from '../harness/index.js';

export interface Point {
  x: number;
  y: number;
}
export type Pair = [x: number, y: number];

export const PRIMITIVE_KEYS = ['int', 'word', 'uuid'];
export const OBJECT_KEYS = ['point', 'pair'];

/** Gives distinct keys, shuffled, and the same in every process. */
type Source = (count: number) => unknown[];

const integers = (count: number) => shuffle(times(count, (index) => index));

/** The cells of a square grid. */
const grid =
  (make: (x: number, y: number) => unknown): Source =>
  (count) => {
    const side = Math.ceil(Math.sqrt(count));
    return integers(count).map((index) => make(index % side, Math.floor(index / side)));
  };

function uuids(count: number) {
  const random = seededRandom();
  const hex = (digits: number) =>
    random(16 ** digits)
      .toString(16)
      .padStart(digits, '0');
  const uuid = () =>
    [hex(4) + hex(4), hex(4), `4${hex(3)}`, '89ab'[random(4)] + hex(3), hex(6) + hex(6)].join('-');
  return times(count, uuid);
}

export async function keySource(keys: string): Promise<Source> {
  if (keys === 'word') {
    const words = shuffle(await readJson<string[]>('an-array-of-english-words/index.json'));
    return (count) => words.slice(0, count);
  }
  if (keys === 'point') return grid((x, y) => ({ x, y }));
  if (keys === 'pair') return grid((x, y) => [x, y]);
  return keys === 'uuid' ? uuids : integers;
}

/** For the libraries that cannot hash or order an object themselves. */
export interface Shape<Key = unknown> {
  copy(key: Key): Key;
  hash(key: Key): number;
  equals(a: Key, b: Key): boolean;
  compare(a: Key, b: Key): number;
}

const hashOfTwo = (x: number, y: number) => (Math.imul(x, 40_503) + y) | 0;

/** Counts the calls to the functions of the `colliding` shape. */
export const calls = { count: 0 };

const point: Shape<Point> = {
  copy: ({ x, y }) => ({ x, y }),
  hash: (key) => hashOfTwo(key.x, key.y),
  equals: (a, b) => a.x === b.x && a.y === b.y,
  compare: (a, b) => a.x - b.x || a.y - b.y,
};

const pair: Shape<Pair> = {
  copy: (key) => [key[0], key[1]],
  hash: (key) => hashOfTwo(key[0], key[1]),
  equals: (a, b) => a[0] === b[0] && a[1] === b[1],
  compare: (a, b) => a[0] - b[0] || a[1] - b[1],
};

const colliding: Shape<{ id: number }> = {
  copy: ({ id }) => ({ id }),
  hash: () => (calls.count++, 1),
  equals: (a, b) => (calls.count++, a.id === b.id),
  compare: (a, b) => (calls.count++, a.id - b.id),
};

/** Primitive keys have no shape. */
export const SHAPES: Record<string, Shape | undefined> = { point, pair, colliding };

/** Returns a function that makes a new plain key, equal to its argument. */
export const plainKey = (keys: string) => SHAPES[keys]?.copy ?? ((key: unknown) => key);
