import { useCallback, useSyncExternalStore } from 'react';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { checkStore, type Store } from '../views/store-events.js';
import type { WatchOptions } from '../views/watch.js';
import { useKept } from './use-kept.js';

interface Made<State, R> {
  readonly deps: readonly unknown[];
  readonly view: (state: State) => R;
}

function make<State, R>(
  create: () => (state: State) => R,
  deps: readonly unknown[],
): Made<State, R> {
  const view = create();
  checkFunction(view, 'What the callback of useView returns');
  return { deps, view };
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

/**
 * The result of a view that this component owns. `create` runs again when one of `deps` changes,
 * as in `useMemo`, and the component renders again only when the result does. A new view reads
 * every entry once, and after that an edit costs what the view does.
 * @example const shown = useView(store, () => issues.filter((issue) => issue.votes >= least), [least]);
 */
export function useView<State, R>(
  store: Store<State>,
  create: () => (state: NoInfer<State>) => R,
  deps: readonly unknown[],
  options?: WatchOptions<NoInfer<State>>,
): R {
  checkStore(store, 'useView');
  checkFunction(create, 'The second argument of useView');
  if (!Array.isArray(deps)) {
    throw new TypeError(
      `useView needs an array of dependencies, but got ${describe(deps)}. Pass [] for none.`,
    );
  }
  if (options !== undefined) checkOptions(options, ['serverState'], 'useView');
  const serverState = options?.serverState;
  const { view } = useKept<Made<State, R>>(
    (last) => areSame(last.deps, deps),
    () => make(create, deps),
  );
  const subscribe = useCallback((listener: () => void) => store.subscribe(listener), [store]);
  const get = useCallback(() => view(store.getState()), [store, view]);
  const getOnServer = () => (serverState === undefined ? get() : view(serverState));
  return useSyncExternalStore(subscribe, get, getOnServer);
}
