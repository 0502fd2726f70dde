import { allKeyCells, combine, geometricMean, meanCells, ratiosIn } from './leads.js';

const atLeast = (name, goal, value, unit = '×') => ({
  name,
  goal: `≥ ${goal}${unit}`,
  value,
  unit,
  met: value >= goal,
});

const atMost = (name, goal, value, unit = '×') => ({
  name,
  goal: `≤ ${goal}${unit}`,
  value,
  unit,
  met: value <= goal,
});

/** Each target with the value that the cells give it, which is NaN if one that it needs is missing. */
export function targets(cells) {
  const { valueOf, over, leadOver, leadOverBest } = ratiosIn(cells);
  const mean = (list, ratio) => geometricMean(list.map(ratio));
  const least = (list, ratio) => Math.min(...list.map(ratio));
  const most = (list, ratio) => Math.max(...list.map(ratio));

  const of =
    (suite, keys, size) =>
    (op, library = 'equimap') =>
      combine({ suite, keys, size, op, library });
  const versions = of('versions', 'int', 1_000_000);
  const algebra = of('algebra', ['int', 'object'], 100_000);
  const codec = of('codec', 'word', 100_000);
  const report = of('differences', 'cities', 100_000);
  const cache = of('cache', 'route', 20_000);
  const records = [
    ...of('equals', 'cities', 5000)(['equal', 'unequal']),
    ...of('equals', 'movies', 3201)(['equal', 'unequal']),
    ...of('equals', 'earthquakes', 1707)(['equal', 'unequal']),
  ];
  const calls = of(
    'collisions',
    'colliding',
    50_000,
  )(['get-calls', 'set-calls', 'delete-calls'], 'equimap-custom');
  const primitive = { keys: ['int', 'word'] };
  const lookups = (library, suite = 'core') =>
    meanCells({ suite, library, keys: 'object', op: ['get', 'miss'] });
  const leadAt = (size) => mean(allKeyCells({ size }), leadOverBest);
  const immutable = leadOver('immutable');
  const ofImmutable = over({ library: 'immutable' });

  // prettier-ignore
  return [
    atLeast('Speed over Immutable.js, primitive keys', 3, mean(meanCells(primitive), immutable)),
    atLeast('Speed over Immutable.js, object keys', 6, mean(meanCells({ keys: 'object' }), immutable)),
    atLeast('Speed over the fastest peer of each cell, mean', 2.5, mean(allKeyCells(), leadOverBest)),
    atLeast('Speed over the fastest peer, worst cell', 1, least(allKeyCells(), leadOverBest)),
    atLeast('Lookup over Map with JSON.stringify, default', 1.5, mean(lookups('equimap'), leadOver('native'))),
    atLeast('Lookup over Map with JSON.stringify, Eq.struct', 3, mean(lookups('equimap-struct'), leadOver('native'))),
    atMost('Memory against Immutable.js, primitive keys', 0.5, mean(meanCells({ ...primitive, op: 'memory' }), ofImmutable)),
    atMost('Memory against Immutable.js, worst cell', 1, most(allKeyCells({ op: 'memory' }), ofImmutable)),
    atMost('Time after ten other strategies, against alone', 1.3, mean(allKeyCells({ suite: 'polluted' }), (cell) => over({ library: `${cell.library}-alone` })(cell))),
    atLeast('Lead at a million entries, against 100,000', 1, leadAt(1_000_000) / leadAt(100_000)),
    atMost('Strategy calls among 50,000 keys with one hash', 64, most(calls, valueOf), ''),
    atLeast('equals over fast-equals and dequal, worst cell', 1, least(records, leadOverBest)),
    atMost('Eq.struct lookup time against Eq.custom', 1.3, mean(lookups('equimap-struct', 'custom'), over({ library: 'equimap-custom' }))),
    atLeast('equals of versions that differ, over the best peer', 1000, least(versions('equals'), leadOverBest)),
    atLeast('equals of versions that agree, over the best peer', 1000, least(versions('equals-restored'), leadOverBest)),
    atLeast('diff of versions over the best peer', 1000, least(versions('diff'), leadOverBest)),
    atLeast('Set algebra over the best peer, worst cell', 3, least(algebra(['union', 'intersection', 'difference']), leadOverBest)),
    atMost('Text of 1,000 versions against one', 1.2, most(codec('text-history'), over({ op: 'text-one' }))),
    atMost('Memory of 1,000 parsed versions against one', 1.5, most(codec('memory-history'), over({ op: 'memory-one' }))),
    atMost('differences with ten to find, against equals', 5, most(report(['ten-changed', 'ten-shifted']), over({ op: 'equals' }))),
    atMost('differences for each record, 100,000 against 10,000', 2, most(report('all-changed'), over({ size: 10_000 }))),
    atLeast('Cache hits over lru-cache, default', 1.5, least(cache('hit'), leadOverBest)),
    atLeast('Cache hits over lru-cache, Eq.struct', 3, least(cache('hit', 'equimap-struct'), leadOverBest)),
    atMost('Cache memory after ten million keys, against 100,000', 1.1, most(of('cache', 'route', 10_000_000)('memory'), over({ size: 100_000 }))),
    atLeast('Redux Toolkit update over an object or Map', 100, least(of('redux', 'word', 100_000)('dispatch'), leadOverBest)),
    atLeast("OrderedMap over Immutable's", 2, mean(allKeyCells({ suite: 'ordered' }), leadOverBest)),
    atLeast("SortedMap over the better of Rimbu's and mori's", 2, mean(allKeyCells({ suite: 'sorted' }), leadOverBest)),
  ];
}
