import * as Eq from 'equimap/equiv';
import {
  assertEquivalent,
  checkLaws,
  closeTo,
  differences,
  equalityTester,
  matchers,
  type Difference,
  type Violation,
} from 'equimap/testing';
import 'equimap/vitest';
import { expect, expectTypeOf } from 'vitest';

class Money {
  constructor(readonly cents: number) {}
}
declare const order: { id: number; total: Money; email: string };

expectTypeOf(differences(order, { id: 1 }, { partial: true })).toEqualTypeOf<Difference[]>();
assertEquivalent(order, order, Eq.pick('id'));
assertEquivalent(order, order, Eq.struct({ id: Eq.number }));
assertEquivalent(order, order, Eq.deep({ ignore: ['id'] }));
assertEquivalent(order, order, (actual, expected) => actual.id >= expected.id);
assertEquivalent(order.id, 1, closeTo(1));
assertEquivalent(order, order, {
  ignore: ['id', (field) => field.endsWith('Id')],
  paths: {
    email: Eq.caseInsensitive,
    'total.cents': closeTo(1),
    id: (actual: number, expected: number) => actual >= expected,
    other: (actual) => typeof actual === 'string',
  },
  types: [
    Eq.forClass(Money, (actual, expected) => actual.cents >= expected.cents),
    Eq.forClass(Number, closeTo(0.01)),
    Eq.forClass(Date, closeTo(1000)),
    Eq.forClass(String, Eq.caseInsensitive),
  ],
});

// @ts-expect-error the strategy is for another type
assertEquivalent(order, order, Eq.string);
// @ts-expect-error the predicate is for another type
assertEquivalent(order, order, (actual: string) => actual === '');
// @ts-expect-error no such option
assertEquivalent(order, order, { ignores: ['id'] });
// @ts-expect-error a predicate returns a boolean
assertEquivalent(order, order, { paths: { id: async () => true } });
// @ts-expect-error a tolerance is no strategy for keys
Eq.deep({ paths: { total: closeTo(1) } });

expectTypeOf(checkLaws(Eq.string, ['a'])).toEqualTypeOf<Violation<string>[]>();
// @ts-expect-error the samples do not fit the strategy
checkLaws(Eq.string, [1]);

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);
expect(order).toBeEquivalent({ total: expect.any(Money) }, { partial: true });
expect(order).not.toBeEquivalent(order, Eq.pick('id'));
await expect(Promise.resolve('A')).resolves.toBeEquivalent('a', Eq.caseInsensitive);
await expect(Promise.resolve(1)).rejects.toBeEquivalent({}, Eq.struct({ code: Eq.string }));
expect({ name: 'A' }).toEqual({ name: expect.toBeEquivalent('a', Eq.caseInsensitive) });
// @ts-expect-error the strategy is for another type
expect(order).toBeEquivalent(order, Eq.string);
