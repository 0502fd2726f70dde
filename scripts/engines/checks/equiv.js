import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { needing, refuses, same } from './support/assert.js';
import { editBoth } from './support/samples.js';

class Point {
  constructor(x) {
    this.x = x;
  }

  toJSON() {
    return this.x;
  }
}

export default {
  async 'strategies compose, and refuse what does not fit'() {
    const place = Eq.struct({ name: Eq.caseInsensitive, at: Eq.unordered(Eq.number) });
    same(place.equals({ name: 'Straße', at: [1, 2] }, { at: [2, 1], name: 'STRASSE' }), true);
    await refuses(() => ValueMap.from([[{ name: 1, at: [] }, 0]], place), /^KeyError/);
  },
  'instances compare by their fields on request'() {
    editBoth(ValueMap.empty(Eq.deep()), (n) => new Point(n));
    same(
      [1, 2].map((x) => Eq.data.equals(new Point(1), new Point(x))),
      [true, false],
    );
  },
  'keys with one hash stay apart'() {
    const compare = (a, b) => a - b;
    editBoth(
      ValueMap.empty(Eq.custom({ equals: Object.is, hash: () => 0, snapshot: (n) => n, compare })),
      Number,
    );
  },
  'an ordering needs no Intl'() {
    same(Math.sign(Eq.ordering((a, b) => b - a).compare(1, 2)), 1);
    same(Math.sign(Eq.ordering({ compare: (a, b) => b - a }).compare(1, 2)), 1);
  },
  'an interner gives one object for equal values': needing(
    ['WeakRef', 'FinalizationRegistry'],
    () => {
      const intern = Eq.interner();
      same(intern({ x: 1 }) === intern({ x: 1 }), true);
    },
  ),
};
