const assert = require('node:assert/strict');

/** What a new user does first: keys records by plain objects, and edits a version. */
module.exports = function mainJob({ ValueMap, ValueSet, KeyError }, Eq) {
  const cities = [
    { country: 'US', name: 'Springfield', state: 'IL' },
    { country: 'US', name: 'Springfield', state: 'MA' },
    { country: 'FR', name: 'Paris', state: 'IDF' },
  ];
  const place = Eq.struct({ country: Eq.string, name: Eq.string });

  for (const equiv of [Eq.structural, place]) {
    const before = ValueMap.groupBy(cities, ({ country, name }) => ({ country, name }), equiv);
    assert.equal(before.get({ name: 'Springfield', country: 'US' }).length, 2);

    const key = { country: 'NO', name: 'Oslo' };
    const after = before.set(key, []).delete({ country: 'FR', name: 'Paris' });
    key.name = 'Bergen';
    assert.ok(after.has({ country: 'NO', name: 'Oslo' }));
    assert.ok(!after.has({ country: 'FR', name: 'Paris' }));
    assert.ok(before.has({ country: 'FR', name: 'Paris' }));
    assert.ok(after.keySet() instanceof ValueSet);
  }
  assert.throws(() => ValueMap.empty(place).set({ country: 1, name: 'Oslo' }, []), KeyError);
};
