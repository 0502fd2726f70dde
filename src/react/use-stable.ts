import { ruleOf } from '../equiv/core/publish.js';
import type { Strategy } from '../equiv/core/types.js';
import { structuralRule } from '../equiv/structural/default.js';
import { useKept } from './use-kept.js';

/**
 * The value of an earlier render for as long as this one is equal to it, structurally or by
 * `equiv`. Costs one comparison.
 * @example
 * const query = useStable({ status, labels });
 * useEffect(() => search(query), [query]);
 */
export function useStable<T>(value: T, equiv?: Strategy<NoInfer<T>>): T {
  const rule = equiv === undefined ? structuralRule : ruleOf(equiv, 'The strategy of useStable');
  return useKept<T>(
    (last) => Object.is(last, value) || rule.equals(last, value),
    () => value,
  );
}
