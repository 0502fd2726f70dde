import { useCallback, useSyncExternalStore } from 'react';
import { describe } from '../equiv/core/errors.js';
import type { KeyLike } from '../equiv/core/types.js';
import type { Watched } from '../views/watch.js';
import { useStable } from './use-stable.js';

/**
 * The value for one key of a watched collection. The component renders again only when that entry
 * changes, and a new key object that is equal to the last does not subscribe again. Costs O(log n).
 * @example const text = useEntry(cells, { row, col });
 */
export function useEntry<K, V>(watched: Watched<K, V>, key: NoInfer<KeyLike<K>>): V | undefined {
  if (typeof watched?.subscribe !== 'function' || typeof watched.get !== 'function') {
    throw new TypeError(
      `useEntry needs what watch(store, selector) returns, but got ${describe(watched)}.`,
    );
  }
  const stableKey = useStable<KeyLike<K>>(key, watched.equiv);
  const subscribe = useCallback(
    // Told of an error too, React renders from the top, where a parent may unmount this component.
    (listener: () => void) => watched.subscribe(stableKey, listener, listener),
    [watched, stableKey],
  );
  const get = useCallback(() => watched.get(stableKey), [watched, stableKey]);
  const getOnServer = () => (watched.getOnServer ? watched.getOnServer(stableKey) : get());
  return useSyncExternalStore(subscribe, get, getOnServer);
}
