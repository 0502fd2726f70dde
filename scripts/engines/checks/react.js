import './support/for-react.js';
import { ValueMap } from 'equimap';
import { useEntry } from 'equimap/react';
import { watch } from 'equimap/views';
import { act, createElement } from 'react';
import { create } from 'react-test-renderer';
import { same } from './support/assert.js';
import { storeOf } from './support/samples.js';

export default {
  'a component renders again only for its own entry'() {
    const store = storeOf(ValueMap.from([[{ row: 1 }, 'a']]));
    const cells = watch(store, (state) => state);
    const rendered = [];
    const Cell = () => void rendered.push(useEntry(cells, { row: 1 }));
    act(() => void create(createElement(Cell)));
    for (const row of [2, 1]) act(() => store.setState(store.getState().set({ row }, 'b')));
    same(rendered, ['a', 'b']);
  },
};
