// Whole programs keyed by { x, y }. Making the keys is part of the time, as it is for a user.
import { seededRandom, times } from '../data.js';
import { jobsOf } from '../job.js';
import { changesBetween } from '../libraries/compare.js';
import { load } from '../libraries/index.js';
import { time } from '../measure.js';

export const jobs = jobsOf(
  [
    'equimap',
    'equimap-struct',
    'immutable',
    'effect',
    'rimbu',
    'rimbu-custom',
    'mori',
    'hamt_plus',
  ],
  ['point'],
);

const SIDE = 100;
const SIDEWAYS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const AROUND = [...SIDEWAYS, ...SIDEWAYS.map(([dx, dy]) => [dx - dy, dx + dy])];

const grid = times(SIDE * SIDE, (index) => ({ x: index % SIDE, y: Math.floor(index / SIDE) }));

function oneIn(odds) {
  const random = seededRandom();
  return grid.filter(() => random(odds) === 0);
}

/** Three generations of the Game of Life. Answers with the population. */
function life(maps, sets) {
  const start = sets.from(oneIn(3).map((point) => sets.key(point)));
  const increment = (count = 0) => count + 1;
  return () => {
    let live = start;
    for (let generation = 0; generation < 3; generation++) {
      let neighbours = maps.from([]);
      sets.forEach(live, (key) => {
        const { x, y } = sets.plain(key);
        for (const [dx, dy] of AROUND) {
          neighbours = maps.update(neighbours, maps.key({ x: x + dx, y: y + dy }), increment);
        }
      });
      const next = [];
      maps.forEach(neighbours, (count, key) => {
        if (count === 3 || (count === 2 && sets.has(live, key))) next.push(key);
      });
      live = sets.from(next);
    }
    return sets.size(live);
  };
}

/** Breadth-first search of a grid with walls. Answers with the sum of the distances. */
function search(maps) {
  const walls = maps.from(oneIn(5).map((point) => [maps.key(point), 1]));
  const isInside = ({ x, y }) => x >= 0 && y >= 0 && x < SIDE && y < SIDE;
  return () => {
    const queue = [{ x: SIDE / 2, y: SIDE / 2 }];
    let distances = maps.from([[maps.key(queue[0]), 0]]);
    for (const point of queue) {
      const distance = maps.get(distances, maps.key(point)) + 1;
      for (const [dx, dy] of SIDEWAYS) {
        const next = { x: point.x + dx, y: point.y + dy };
        const key = maps.key(next);
        if (!isInside(next) || maps.get(walls, key) || maps.get(distances, key) >= 0) continue;
        distances = maps.set(distances, key, distance);
        queue.push(next);
      }
    }
    return maps.sum(distances);
  };
}

/** Ten edits to a sheet, then undoing each with a diff. Answers with the cells redrawn. */
function undo(maps) {
  const sheet = maps.from(grid.map((point) => [maps.key(point), 0]));
  return () => {
    const random = seededRandom();
    const history = [sheet];
    for (let step = 1; step <= 10; step++) {
      const points = times(5, () => grid[random(grid.length)]);
      const paint = (map, point) => maps.set(map, maps.key(point), step);
      history.push(points.reduce(paint, history.at(-1)));
    }
    let redrawn = 0;
    while (history.length > 1)
      redrawn += changesBetween(maps, history.pop(), history.at(-1)).length;
    return redrawn;
  };
}

export async function* cells(job) {
  const maps = await load(job, 'hashed');
  // hamt_plus has no set, so its maps stand in.
  const sets =
    job.library === 'hamt_plus'
      ? {
          ...maps,
          from: (items) => maps.from(items.map((item) => [item, true])),
          has: maps.get,
          forEach: (set, visit) => maps.forEach(set, (_, item) => visit(item)),
        }
      : await load(job, 'set');
  for (const [op, workload] of Object.entries({ life, search, undo })) {
    const measure = () => time({ run: workload(maps, sets) }, 3 * job.budget);
    yield { op, size: grid.length, measure };
  }
}
