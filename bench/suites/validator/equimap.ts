import { ValueMap } from 'equimap';
import { validator } from 'equimap/nested';
import type { Validating } from './suite.js';

export default { from: (entries) => ValueMap.from(entries), validator } satisfies Validating;
