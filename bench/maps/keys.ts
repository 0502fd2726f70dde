// The kinds of key, and the functions that a careful user would write for them by hand.
import { readJson, seededRandom, shuffle, times } from '../harness/index.js';

export interface Point {
  x: number;
  y: number;
}
export type Pair = [x: number, y: number];
export interface Address {
  row: number;
  col: number;
  sheet: string;
}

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

const SHEETS = ['Sales', 'Costs', 'Forecast', 'Summary'];

/** Joined, sliced, narrow and wide: engines store each of these strings in a way of its own. */
export function sheetName(n: number) {
  const joined = `${n % 2 ? 'Sales' : 'Продажи'} in the year ${n % 50}`;
  return n % 3 ? joined : joined.slice(1);
}

/** The nth key of each kind that a mixed program uses before the one that is timed. */
export const OTHER_KEYS: Record<string, (n: number) => unknown> = {
  number: (n) => n * 7,
  text: (n) => sheetName(n) + n,
  user: (n) => ({ org: n % 9, id: n }),
  route: (n) => ({ origin: sheetName(n), destination: `${n}` }),
  tile: (n) => ({ zoom: n % 20, left: n, top: n / 4 }),
  query: (n) => ({ table: 'users', page: n, sorted: n % 2 === 0, filter: sheetName(n) }),
  path: (n) => ['posts', n, 'title'],
};

export async function keySource(keys: string): Promise<Source> {
  if (keys === 'word') {
    const words = shuffle(await readJson<string[]>('an-array-of-english-words/index.json'));
    return (count) => words.slice(0, count);
  }
  if (keys === 'point') return grid((x, y) => ({ x, y }));
  if (keys === 'pair') return grid((x, y) => [x, y]);
  if (keys === 'cell') return grid((x, y) => ({ row: x, col: y >> 2, sheet: SHEETS[y & 3] }));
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

function hashOfText(text: string) {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

const cell: Shape<Address> = {
  copy: ({ row, col, sheet }) => ({ row, col, sheet }),
  hash: (key) => hashOfTwo(hashOfTwo(hashOfText(key.sheet), key.row), key.col),
  equals: (a, b) => a.row === b.row && a.col === b.col && a.sheet === b.sheet,
  compare: (a, b) =>
    a.row - b.row || a.col - b.col || (a.sheet === b.sheet ? 0 : a.sheet < b.sheet ? -1 : 1),
};

const text = JSON.stringify;
const compareTexts = (a: string, b: string) => (a === b ? 0 : a < b ? -1 : 1);

/** For a kind that is never timed. Each call makes functions of its own. */
const untimed = (): Shape => ({
  copy: (key) => key,
  hash: (key) => hashOfText(text(key)),
  equals: (a, b) => text(a) === text(b),
  compare: (a, b) => compareTexts(text(a), text(b)),
});

const otherShapes = Object.entries(OTHER_KEYS)
  .filter(([, keyOf]) => typeof keyOf(0) === 'object')
  .map(([name]) => [name, untimed()]);

const colliding: Shape<{ id: number }> = {
  copy: ({ id }) => ({ id }),
  hash: () => (calls.count++, 1),
  equals: (a, b) => (calls.count++, a.id === b.id),
  compare: (a, b) => (calls.count++, a.id - b.id),
};

/** Primitive keys have no shape. */
export const SHAPES: Record<string, Shape | undefined> = {
  point,
  pair,
  cell,
  colliding,
  ...Object.fromEntries(otherShapes),
};

/** Returns a function that makes a new plain key, equal to its argument. */
export const plainKey = (keys: string) => SHAPES[keys]?.copy ?? ((key: unknown) => key);
