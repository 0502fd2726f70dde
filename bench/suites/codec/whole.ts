import { ValueMap } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import type { Codec } from './suite.js';

export default { from: (entries) => ValueMap.from(entries), stringify, parse } satisfies Codec;
