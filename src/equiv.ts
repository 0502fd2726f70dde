/**
 * Strategies: values that say what "equal" means. Import them as `import * as Eq`.
 * @module equimap/equiv
 */

export type { Equiv, Infer, Order, OrderedEquiv, Strategy } from './equiv/core/types.js';
export { data } from './equiv/data/data.js';
export { deep, forClass } from './equiv/deep/deep.js';
export type { ClassRule, DeepOptions, FieldPredicate } from './equiv/deep/options.js';
export { by, nullable, reverse } from './equiv/strategies/adapters.js';
export { all } from './equiv/strategies/all.js';
export { array, tuple, unordered } from './equiv/strategies/arrays.js';
export { bind, wrap, type Wrapped } from './equiv/strategies/carriers.js';
export { caseInsensitive } from './equiv/strategies/case-insensitive.js';
export { custom, type CustomSpec } from './equiv/strategies/custom.js';
export { hashOf, same } from './equiv/strategies/helpers.js';
export { interner, type Interner } from './equiv/strategies/interner.js';
export { lazy } from './equiv/strategies/lazy.js';
export { ordering } from './equiv/strategies/ordering.js';
export {
  bigint,
  boolean,
  bytes,
  date,
  identity,
  number,
  sameValue,
  string,
  structural,
} from './equiv/strategies/primitives.js';
export { omit, record } from './equiv/strategies/records.js';
export { pick, struct } from './equiv/strategies/struct.js';
export { variant } from './equiv/strategies/variant.js';
export { key } from './equiv/structural/kinds.js';
