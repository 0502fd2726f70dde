import { ENGINES, ratio, type Row, type Suite, type Where } from '../../harness/index.js';
import { HASHED_PEERS, adapters, type Adapter, type Maps } from '../../maps/adapter.js';
import { MIXED_OBJECT_KEYS, MIXED_PRIMITIVE_KEYS, mixedCells } from '../../maps/mixed.js';
import { WRITES } from '../../maps/operations.js';

/** These differ from another library here only on object keys. */
const FOR_OBJECTS = ['equimap-struct', 'equimap-struct-jit', 'native-json'];

export default {
  title: 'Hash maps in a mixed program',
  about:
    'The benchmark of record. Each library first works on seven other kinds of key, and equimap on ten more under other strategies, as in a real program. The figures are geometric means over get, insert, overwrite and delete at 8, 50 and 1,000 entries. Object keys are `{ x, y }`, `[x, y]` and `{ row, col, sheet }`, where `sheet` is a string; primitive keys are integers and English words. hamt_plus and seedtactics get a hash written by hand. "Generated code" is after `enableJit()`.',
  engines: ENGINES,
  libraries: {
    equimap: '../../maps/libraries/equimap-mixed.ts#hashed',
    'equimap-jit': '../../maps/libraries/equimap-jit.ts#hashed',
    'equimap-struct': '../../maps/libraries/equimap-mixed.ts#hashedStruct',
    'equimap-struct-jit': '../../maps/libraries/equimap-jit.ts#hashedStruct',
    ...adapters('hashed', [...HASHED_PEERS, 'native-json']),
  },
  keys: [...MIXED_OBJECT_KEYS, ...MIXED_PRIMITIVE_KEYS],

  async *cells(adapter, job) {
    if (FOR_OBJECTS.includes(job.library) && MIXED_PRIMITIVE_KEYS.includes(job.keys)) return;
    yield* mixedCells(adapter, job, job.library === 'native-json' ? ['get'] : undefined);
  },

  summary(results) {
    const objects = { keys: MIXED_OBJECT_KEYS };
    const primitives = { keys: MIXED_PRIMITIVE_KEYS };
    const gets = { ...objects, op: 'get' };
    const writes = { ...objects, op: WRITES };
    const lead = (peers: string | string[], where: Where, library?: string) =>
      ratio(results.lead(peers, where, library));
    const plainAndJit = (label: string, peers: string | string[], where: Where): Row[] => [
      [label, lead(peers, where)],
      [`${label}, with generated code`, lead(peers, where, 'equimap-jit')],
    ];
    const struct = '`Eq.struct` or `Eq.tuple` with generated code, against hamt_plus';
    return [
      ...results.commits.flatMap((commit): Row[] => [
        ...plainAndJit(`Object keys against ${commit}, get`, `equimap@${commit}`, gets),
        ...plainAndJit(`Object keys against ${commit}, writes`, `equimap@${commit}`, writes),
        ...plainAndJit(`Primitive keys against ${commit}`, `equimap@${commit}`, primitives),
      ]),
      ...plainAndJit('Object keys against Immutable.js', 'immutable', objects),
      ...plainAndJit('Object keys against Effect', 'effect', objects),
      ...plainAndJit('Object keys against hamt_plus', 'hamt_plus', objects),
      ...plainAndJit('`get` against a native `Map` with JSON keys', 'native-json', gets),
      [`${struct}, get`, lead('hamt_plus', gets, 'equimap-struct-jit')],
      [`${struct}, writes`, lead('hamt_plus', writes, 'equimap-struct-jit')],
      ['Primitive keys against Immutable.js', lead('immutable', primitives)],
      ['Primitive keys against the fastest peer in each cell', lead(HASHED_PEERS, primitives)],
    ];
  },
} satisfies Suite<Adapter<Maps>>;
