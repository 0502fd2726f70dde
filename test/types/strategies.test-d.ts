import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { SortedSet } from 'equimap/sorted';
import { expectTypeOf } from 'vitest';

interface User {
  id: number;
  name: string;
  nick?: string;
  age: number;
}
declare const users: User[];

const point = Eq.struct({ x: Eq.number, y: Eq.number });
expectTypeOf<Eq.Infer<typeof point>>().toEqualTypeOf<{ x: number; y: number }>();
const _pair = Eq.tuple(Eq.string, Eq.array(Eq.date));
expectTypeOf<Eq.Infer<typeof _pair>>().toEqualTypeOf<readonly [string, readonly Date[]]>();
[{ x: 1, y: 1 }].sort(point.compare);
ValueSet.from(users, Eq.struct({ id: Eq.number, nick: Eq.nullable(Eq.string) }));
// @ts-expect-error the field has another type
ValueSet.from(users, Eq.struct({ id: Eq.string }));

// pick and omit know the fields of the keys that they are for.
expectTypeOf(ValueSet.from(users, Eq.pick('id', 'nick'))).toEqualTypeOf<ValueSet<User>>();
ValueMap.empty<User, number>(Eq.omit('age'));
const byId = Eq.pick('id');
ValueSet.from(users, byId);
// @ts-expect-error misspelt
ValueSet.from(users, Eq.pick('idd'));
// @ts-expect-error misspelt
ValueSet.empty<User>(Eq.omit('agee'));
// @ts-expect-error misspelt
Eq.pick<User>('nmae');
// @ts-expect-error misspelt
ValueSet.from(users, Eq.all(Eq.pick('id'), Eq.pick('nmae')));
// @ts-expect-error misspelt
ValueSet.from([users], Eq.array(Eq.omit('agee')));

// Projections need no annotation where the keys are known.
ValueSet.from(
  users,
  Eq.by((user) => user.name, Eq.caseInsensitive),
);
ValueSet.from([users], Eq.array(Eq.by((user) => user.id)));
ValueSet.empty<User | null>(Eq.nullable(Eq.by((user) => user.id)));
SortedSet.from(
  users,
  Eq.all(
    Eq.by((user) => user.nick, Eq.nullable(Eq.string, { nulls: 'last' })),
    Eq.reverse(Eq.by((user) => user.age)),
  ),
);
SortedSet.from(
  users,
  Eq.all(
    Eq.by((user) => user.name, Eq.ordering(new Intl.Collator())),
    Eq.pick('id'),
  ),
);
// @ts-expect-error the projection is no string
Eq.by((user: User) => user.id, Eq.string);

// all intersects, and variant unites.
const _both = Eq.all(point, Eq.struct({ z: Eq.number }));
expectTypeOf<Eq.Infer<typeof _both>>().toExtend<{ x: number; y: number; z: number }>();
const shape = Eq.variant('type', {
  circle: Eq.struct({ radius: Eq.number }),
  square: Eq.struct({ side: Eq.number }),
});
ValueSet.empty(shape).add({ type: 'circle', radius: 1 });
// @ts-expect-error a circle has a radius
ValueSet.empty(shape).add({ type: 'circle', side: 1 });

interface Tree {
  children: Tree[];
}
const tree: Eq.Equiv<Tree> = Eq.struct({ children: Eq.array(Eq.lazy(() => tree)) });

class Money {
  cents = 0;
}
SortedSet.empty(
  Eq.deep({
    ignore: ['id', (field, path) => field === path],
    paths: { email: Eq.caseInsensitive },
    types: [
      Eq.forClass(
        Money,
        Eq.by((money) => money.cents),
      ),
      Eq.forClass(String, Eq.string),
    ],
  }),
);
// @ts-expect-error an unknown option
Eq.deep({ ignored: [] });
// @ts-expect-error predicates are for tests
Eq.deep({ types: [Eq.forClass(Number, (a, b) => a < b)] });
// @ts-expect-error snapshot is missing
Eq.custom<Money>({ equals: () => true, hash: () => 0 });

const greet = (greeting: string, times: number) => greeting.repeat(times);
expectTypeOf(Eq.bind(greet, 'hi')(2)).toEqualTypeOf<string>();
// @ts-expect-error the first argument is a string
Eq.bind(greet, 1);
expectTypeOf(Eq.wrap('a' as string, Eq.caseInsensitive).value).toEqualTypeOf<string>();
expectTypeOf(Eq.interner()({ x: 1 })).toEqualTypeOf<{ readonly x: number }>();

// Parts keep their own types inside a struct, a tuple or a variant.
ValueSet.empty<{ user: User }>(Eq.struct({ user: Eq.pick('id') }));
ValueSet.empty(Eq.variant('type', { circle: Eq.pick('radius') })).add({
  type: 'circle',
  radius: 1,
});

// A strategy gives literals their type.
ValueSet.from([[1, 'a']], Eq.tuple(Eq.number, Eq.string));
ValueMap.from([[{ type: 'circle', radius: 1 }, 1]], shape);

// Eq.data takes any key, in hashed and in sorted collections.
expectTypeOf(ValueSet.from([new Money()], Eq.data)).toEqualTypeOf<ValueSet<Money>>();
SortedSet.from([new Money()], Eq.deep({ toJSON: true }));

// A key that can only be a primitive comes out as its own type, in generic code too.
export const names = <K extends string>(map: ValueMap<K, number>): K[] => [...map.keys()];
export const ids = <K extends string | number>(set: SortedSet<K>): K[] => [...set];
// @ts-expect-error any other key comes out read-only
export const rows = <K extends number[]>(set: ValueSet<K>): K[] => [...set];
expectTypeOf([...ValueSet.empty<string | number[]>()]).toEqualTypeOf<
  (string | readonly number[])[]
>();
