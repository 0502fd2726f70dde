import { ENGINES, bytes, ratio, time, times, weigh, type Suite } from '../../harness/index.js';
import type { Adapter, Maps } from '../../maps/adapter.js';

const PROBES = 1000;

export default {
  title: 'A million shapes of key',
  about:
    'Lookups with keys whose field names never come twice, which is the worst case for generated code. Memory is what they leave behind.',
  engines: ENGINES,
  libraries: {
    equimap: '../../maps/libraries/equimap-mixed.ts#hashed',
    'equimap-jit': '../../maps/libraries/equimap-jit.ts#hashed',
  },
  against: [],

  *cells(adapter, job) {
    const size = job.smoke ? 1000 : 1_000_000;
    const maps = adapter('any');
    const map = maps.from([[{ id: 0 }, 1]]);
    let shapes = 0;
    const newKeys = () => times(PROBES, (id) => ({ id, [`field${shapes++}`]: 1 }));
    const countHits = (keys: object[]) => keys.filter((key) => maps.get(map, key)).length;

    function make() {
      let hits = 0;
      for (let done = 0; done < size; done += PROBES) hits += countHits(newKeys());
      return hits;
    }
    yield {
      op: 'memory',
      size,
      expected: 0,
      measure: () => weigh({ make, answerOf: (hits) => hits }),
    };
    const measure = () => time({ count: PROBES, prepare: newKeys, run: countHits });
    yield { op: 'get', size, expected: 0, measure };
  },

  summary: (results) => [
    [
      'Time with generated code, as a multiple of the time without',
      ratio(1 / results.lead('equimap', { op: 'get' }, 'equimap-jit')),
    ],
    ['Memory without generated code', bytes(results.value('equimap', { op: 'memory' }))],
    ['Memory with it', bytes(results.value('equimap-jit', { op: 'memory' }))],
  ],
} satisfies Suite<Adapter<Maps>>;
