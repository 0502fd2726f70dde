import * as Y from 'yjs';
import { readOptions } from '../codec/options.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { diffDeep } from '../changes/diff.js';
import { produceWithChanges } from '../nested/drafts.js';
import { Binding } from './binding.js';
import { Encoding } from './format.js';
import type { BindOptions, Shared } from './types.js';

const OPTIONS = ['initial', 'idOf', 'paths', 'validate', 'onError', 'strategies', 'classes'];

/**
 * A store whose immutable state lies in a Yjs document, under `name`. Binding costs O(size of the
 * state). After that an edit, local or remote, costs what it changes, and shares all else.
 * @throws if `initial` cannot be written or fails `validate`, or the document has a newer format.
 * @example
 * const shared = bind(doc, 'post', { initial: { likes: 0 }, paths: { likes: 'counter' } });
 * shared.update((draft) => void draft.likes++);
 */
export function bind<State>(doc: Y.Doc, name: string, options: BindOptions<State>): Shared<State> {
  checkArguments(doc, name, options);
  const { initial, idOf, paths, strategies, classes } = options;
  const { validate = () => {}, onError = (error) => console.error(error) } = options;
  checkFunction(validate, '"validate"');
  checkFunction(onError, '"onError"');
  readOptions({ strategies, classes }, 'bind');

  const rules = { idOf, paths };
  const binding = new Binding(doc, name, initial, {
    rules,
    encoding: new Encoding({ strategies, classes }),
    validate(state) {
      const result = validate(state);
      if (result instanceof Promise) {
        throw new TypeError('"validate" returned a promise. It has to throw at once, or return.');
      }
    },
    onError,
  });

  return {
    getState: () => binding.state as State,
    subscribe(listener) {
      checkFunction(listener, 'The listener');
      // Wrapped, so that a function that subscribes twice is two subscriptions.
      const subscription = () => listener();
      binding.listeners.add(subscription);
      return () => void binding.listeners.delete(subscription);
    },
    update: (recipe) => binding.write((state) => produceWithChanges(state as State, recipe, rules)),
    setState: (next) => binding.write((state) => [next, diffDeep(state, next, rules)]),
    undo: () => binding.go('undo'),
    redo: () => binding.go('redo'),
    get canUndo() {
      return binding.can('undo');
    },
    get canRedo() {
      return binding.can('redo');
    },
    clearHistory: () => binding.clearHistory(),
    destroy: binding.destroy,
  };
}

function checkArguments(doc: unknown, name: unknown, options: object): void {
  if (!(doc instanceof Y.Doc)) {
    throw new TypeError(
      `bind takes a Y.Doc, but got ${describe(doc)}. If that is one, Yjs has been loaded twice: ` +
        'install one copy, and either import it everywhere or require it everywhere.',
    );
  }
  if (typeof name !== 'string') {
    throw new TypeError(`bind takes a name for the state, but got ${describe(name)}.`);
  }
  checkOptions(options, OPTIONS, 'bind');
  if ((options as BindOptions<unknown>).initial === undefined) {
    throw new TypeError('bind needs "initial", the state of a new document.');
  }
}
