import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedMap } from 'equimap/sorted';
import { view } from 'equimap/views';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { families, range } from '../support/families.js';

const add = (a, b) => a + b;
const sizes = (combine = add) =>
  view((state) => state).rollUp((node) => node.parent, {
    of: (node) => node.size,
    combine,
    empty: 0,
  });
const treeOf = (count, parentOf) =>
  ValueMap.from(range(count).map((id) => [id, { parent: parentOf(id), size: 1 }]));

/** The totals, and the keys that are on a cycle. */
function model(nodes) {
  const totals = new Map([...nodes.keys()].map((key) => [key, 0]));
  const onCycle = [];
  for (const [key, { size }] of nodes) {
    const path = [];
    let at = key;
    for (; nodes.has(at) && !path.includes(at); at = nodes.getKey(nodes.get(at).parent)) {
      path.push(at);
      totals.set(at, totals.get(at) + size);
    }
    if (at === key) onCycle.push(key);
  }
  return { totals, onCycle };
}

test('totals follow any edits, and a cycle is an error that names a key on it', () => {
  const name = fc.constantFrom(...'abcdefgABC');
  const node = fc.record({ parent: fc.option(name, { freq: 3 }), size: fc.nat(3) });
  const edits = fc.array(fc.tuple(name, fc.option(node, { freq: 4 })), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(...families), fc.array(edits), (family, script) => {
    const labelled = sizes().mapValues((total, key) => [key, total]);
    let nodes = family.Map.empty(Eq.caseInsensitive);
    for (const batch of script) {
      for (const [key, next] of batch) nodes = next ? nodes.set(key, next) : nodes.delete(key);
      const { totals, onCycle } = model(nodes);
      if (onCycle.length === 0) expect(new Map(labelled(nodes).values())).toEqual(totals);
      else expect(() => labelled(nodes)).toThrow(new RegExp(`"[${onCycle.join('')}]" is its own`));
    }
  });
  fc.assert(property, { numRuns: 100 });
});

test('the error for a cycle spells out a key that is an object', () => {
  const nodes = ValueMap.from([[{ id: 7 }, { parent: { id: 7 }, size: 1 }]]);
  expect(() => sizes()(nodes)).toThrow('the entry {"id":7} is its own ancestor');
});

test('an entry whose parent is missing is a root, until the parent arrives', () => {
  const totals = sizes();
  const orphan = ValueMap.from([['file', { parent: 'folder', size: 2 }]]);
  expect([...totals(orphan)]).toEqual([['file', 2]]);
  expect(totals(orphan.set('folder', { size: 1 })).get('folder')).toBe(3);
});

test('null is no parent, even under an order that would take it for a key', () => {
  const tree = treeOf(2, (id) => (id === 0 ? null : 0));
  expect(
    sizes()(
      SortedMap.from(
        tree,
        Eq.ordering((a, b) => a - b),
      ),
    ).get(0),
  ).toBe(2);
});

test('a total that is equal to the last one stays the last one', () => {
  const totals = view((state) => state).rollUp((node) => node.parent, {
    of: ({ size }) => ({ size }),
    combine: (a, b) => ({ size: a.size + b.size }),
    empty: { size: 0 },
  });
  const tree = treeOf(4, (id) => [undefined, 0, 0, 1][id]);
  const before = totals(tree);
  const moved = tree.set(3, { parent: 2, size: 1 });
  const after = totals(moved);
  expect([after.get(1), after.get(2)]).toEqual([{ size: 1 }, { size: 2 }]);
  expect(after.get(0)).toBe(before.get(0));
  expect(totals(moved.set(3, { parent: 2, size: 1, name: 'new' }))).toBe(after);
});

function combinesFor(tree, edited) {
  let calls = 0;
  const totals = sizes((a, b) => (calls++, a + b));
  totals(tree);
  calls = 0;
  totals(edited);
  return calls;
}

test('an edit costs one call of combine for the entry and for each ancestor', () => {
  const chains = treeOf(2000, (id) => (id % 10 === 0 ? undefined : id - 1));
  expect(combinesFor(chains, chains.set(1005, { parent: 1004, size: 2 }))).toBe(6);
  expect(combinesFor(chains, chains.set(1005, { parent: 1004, size: 1 }))).toBe(0);
});

test("an edit does not go through all of a parent's children", () => {
  const wide = treeOf(2000, (id) => (id === 0 ? undefined : 0));
  expect(combinesFor(wide, wide.set(5, { parent: 0, size: 2 }))).toBeLessThan(100);
});
