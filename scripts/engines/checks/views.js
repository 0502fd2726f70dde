import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { view, watch } from 'equimap/views';
import { same } from './support/assert.js';
import { range, storeOf } from './support/samples.js';

const rows = () => ValueMap.from(range(300).map((id) => [id, { team: id % 3, hours: id }]));

export default {
  'a view follows an edit with the work of that edit'() {
    let calls = 0;
    const hours = view((state) => state)
      .groupBy(({ team }) => (calls++, team))
      .each((team) => team.sum((row) => row.hours));
    const before = rows();
    same(hours(before).get(0), 14_850);
    calls = 0;
    same([hours(before.set(0, { team: 0, hours: 7 })).get(0), calls <= 2], [14_857, true]);
  },
  'sortBy takes an order with or without Intl'() {
    for (const order of [Eq.ordering((a, b) => b - a), Eq.reverse(Eq.number)]) {
      const sorted = view((state) => state).sortBy((row) => row.hours, order);
      same(Array.from(sorted(rows()).values())[0].hours, 299);
    }
  },
  'operators chain'() {
    const all = view((state) => state);
    const top = all
      .difference(all.filter((row) => row.team === 0))
      .sortByKey()
      .take(2);
    const before = rows();
    same(
      [before, before.delete(1)].map((state) => Array.from(top(state).keys())),
      [
        [1, 2],
        [2, 4],
      ],
    );
  },
  'watch tells a listener of its own key alone'() {
    const store = storeOf(rows());
    const heard = [];
    watch(store, (state) => state).subscribe(1, (value) => heard.push(value));
    store.setState(store.getState().set(2, 'other'));
    store.setState(store.getState().set(1, 'own'));
    same(heard, ['own']);
  },
};
