import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { enableJit } from 'equimap/jit';
import { same } from './support/assert.js';
import { editBoth, range } from './support/samples.js';

// workerd allows generated code while a module loads, and forbids it in the requests that follow.
const isEnabled = enableJit();

export default {
  'enableJit gives the same answer each time'() {
    same([typeof isEnabled, enableJit()], ['boolean', isEnabled]);
  },
  'keys that are used often are found, whether or not code is made for them'() {
    const keyOf = (n) => ({ x: n, y: `${n % 7}` });
    for (const equiv of [Eq.structural, Eq.struct({ x: Eq.number, y: Eq.string })]) {
      const { map, model } = editBoth(ValueMap.empty(equiv), keyOf);
      same(
        range(30_000).every((n) => map.get(keyOf(n % 1000)) === model.get(n % 1000)),
        true,
      );
    }
  },
};
