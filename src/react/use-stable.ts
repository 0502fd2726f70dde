import { useEffect, useRef } from 'react';
import { ruleOf } from '../equiv/core/publish.js';
import type { Strategy } from '../equiv/core/types.js';
import { structuralRule } from '../equiv/structural/default.js';

/**
 * The value of an earlier render for as long as this one is equal to it, structurally or by
 * `equiv`. Costs one comparison.
 * @example
 * const query = useStable({ status, labels });
 * useEffect(() => search(query), [query]);
 */
export function useStable<T>(value: T, equiv?: Strategy<NoInfer<T>>): T {
  const rule = equiv === undefined ? structuralRule : ruleOf(equiv, 'The strategy of useStable');
  const committed = useRef(value);
  const last = committed.current;
  const stable = Object.is(last, value) || rule.equals(last, value) ? last : value;
  // In an effect, because React may throw a render away.
  useEffect(() => {
    committed.current = stable;
  }, [stable]);
  return stable;
}
