import { ValueList } from 'equimap/list';
import { refuses, same } from './support/assert.js';
import { range, seeded } from './support/samples.js';

export default {
  'a list agrees with an array'() {
    const below = seeded();
    const model = range(2000);
    let list = ValueList.from(model);
    for (const step of range(300)) {
      const at = below(model.length);
      const items = range(below(40)).map(() => step);
      list = list
        .slice(0, at)
        .concat(items, list.slice(at + 9))
        .push(at);
      model.splice(at, 9, ...items);
      model.push(at);
    }
    same(list.toArray(), model);
    same(
      list.sort((a, b) => b - a).toArray(),
      model.sort((a, b) => b - a),
    );
  },
  async 'a comparison that gives NaN is refused'() {
    await refuses(() => ValueList.of(3, undefined, 1).sort((a, b) => a - b), /NaN|undefined/);
  },
};
