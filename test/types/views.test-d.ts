import { ValueMap, type PersistentMap, type ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import type { OrderedMap, OrderedSet } from 'equimap/ordered';
import { useEntry, useStable, useView } from 'equimap/react';
import type { SortedMap, SortedSet } from 'equimap/sorted';
import {
  combine,
  view,
  watch,
  type Derived,
  type Store,
  type View,
  type Watched,
} from 'equimap/views';
import { expectTypeOf } from 'vitest';

interface Issue {
  status: 'open' | 'done';
  votes: number;
  labels: string[];
  owner: string | null;
}
interface User {
  name: string;
}
interface Cell {
  row: number;
  col: number;
}
interface State {
  issues: ValueMap<number, Issue>;
  users: SortedMap<string, User>;
  cells: OrderedMap<Cell, string | number>;
  picked: ValueSet<Cell>;
  days: SortedSet<Date>;
  recent: OrderedSet<string>;
  some: PersistentMap<string, number>;
}
declare const state: State;
declare const store: Store<State>;

const issues = view((state: State) => state.issues);
const users = view((state: State) => state.users);
const cells = view((state: State) => state.cells);
expectTypeOf(issues).toEqualTypeOf<View<State, ValueMap<number, Issue>>>();
expectTypeOf(cells(state)).toEqualTypeOf<OrderedMap<Cell, string | number>>();

// A sorted source gives sorted results, and any other hashed ones.
expectTypeOf(issues.filter((issue) => issue.votes)(state)).toEqualTypeOf<ValueMap<number, Issue>>();
expectTypeOf(users.mapValues((user) => user.name)(state)).toEqualTypeOf<
  SortedMap<string, string>
>();
expectTypeOf(cells.filter((cell) => typeof cell === 'string')(state)).toEqualTypeOf<
  ValueMap<Cell, string>
>();
expectTypeOf(users.keys()(state)).toEqualTypeOf<SortedSet<string>>();
expectTypeOf(cells.keys()(state)).toEqualTypeOf<ValueSet<Cell>>();
expectTypeOf(view((state: State) => state.picked).mapValues((at) => at.row)(state)).toEqualTypeOf<
  ValueMap<Cell, number>
>();
expectTypeOf(view((state: State) => state.days).filter((day) => day.getDay())(state)).toEqualTypeOf<
  SortedMap<Date, Date>
>();
expectTypeOf(view((state: State) => state.recent).max((id) => id)(state)).toEqualTypeOf<
  string | undefined
>();
expectTypeOf(view((state: State) => state.some).mapValues((n) => n > 0)(state)).toEqualTypeOf<
  PersistentMap<string, boolean>
>();

// A whole chain needs no annotation after the first.
const board = issues
  .join(
    users,
    (issue) => issue.owner,
    (issue, user, id) => ({ ...issue, id, by: user?.name }),
  )
  .groupBy((card) => card.status)
  .each((column) =>
    column
      .sortBy((card) => card.votes, Eq.reverse(Eq.number))
      .mapValues((card, [votes, id]) => `${card.by} ${votes.toFixed()} ${id.toFixed()}`),
  );
expectTypeOf(board(state)).toEqualTypeOf<
  ValueMap<'open' | 'done', SortedMap<[number, number], string>>
>();
expectTypeOf(
  issues.indexBy((issue) => issue.labels, Eq.caseInsensitive).each((group) => group.count())(state),
).toEqualTypeOf<ValueMap<string, number>>();
expectTypeOf(issues.sum((issue) => issue.votes)).toEqualTypeOf<Derived<State, number>>();
expectTypeOf(
  issues.aggregate({ of: (issue) => issue.votes, combine: (a, b) => a | b, empty: 0 })(state),
).toEqualTypeOf<number>();
expectTypeOf(
  issues.aggregate({ of: (issue) => !issue.owner, combine: (a, b) => a || b, empty: false })(state),
).toEqualTypeOf<boolean>();
expectTypeOf(users.select((all) => all.slice(0, 2))(state)).toEqualTypeOf<[string, User][]>();

// A strategy for a wider type does not widen the result.
expectTypeOf(issues.mapValues((issue) => issue.labels, Eq.identity)(state)).toEqualTypeOf<
  ValueMap<number, string[]>
>();
expectTypeOf(issues.min((issue) => issue.status, Eq.string)(state)).toEqualTypeOf<
  'open' | 'done' | undefined
>();
expectTypeOf(users.select((all) => [...all.keys()], Eq.array(Eq.string))(state)).toEqualTypeOf<
  string[]
>();

// @ts-expect-error: a state of another type
issues({});
// @ts-expect-error: no collection of this library
view(() => new Map());
// @ts-expect-error: a draft is no version
view(() => ValueMap.empty().toDraft());
// @ts-expect-error: the values are no collections
issues.each((issue) => issue);
// @ts-expect-error: a sum of text
issues.sum((issue) => issue.status);
// @ts-expect-error: an order for another type
issues.sortBy((issue) => issue.votes, Eq.string);
// @ts-expect-error: a string is no list of keys
issues.indexBy((issue) => issue.status);
// @ts-expect-error: users are not keyed by numbers
issues.join(users, (issue) => issue.votes, String);
// @ts-expect-error: a count has no entries
issues.count().filter(Boolean);
// @ts-expect-error: keys are read-only
cells.filter((_, at) => at.row++);

const watched = watch(store, (state) => state.cells);
expectTypeOf(watched).toEqualTypeOf<Watched<Cell, string | number>>();
expectTypeOf(watch(store, board).get('open')?.size).toEqualTypeOf<number | undefined>();
expectTypeOf(useEntry(watched, { row: 1, col: 2 })).toEqualTypeOf<string | number | undefined>();
expectTypeOf(useStable({ page: 1 })).toEqualTypeOf<{ page: number }>();
expectTypeOf(useStable(String(1), Eq.caseInsensitive)).toEqualTypeOf<string>();
// @ts-expect-error: half a key
useEntry(watched, { row: 1 });

const byStatus = issues.sortBy((issue) => issue.status)(state);
byStatus.range({ prefix: ['open'], reverse: true });
state.users.range({ prefix: 'a', lt: 'b' });
// @ts-expect-error: the first part is a status
byStatus.range({ prefix: [1] });
// @ts-expect-error: a number has no beginning
(({}) as SortedSet<number>).range({ prefix: 1 });

// Two collections, paired by key.
const picked = view((state: State) => state.picked);
expectTypeOf(cells.union((state) => state.picked)(state)).toEqualTypeOf<
  ValueMap<Cell, string | number | Readonly<Cell>>
>();
const votes = issues.mapValues((issue) => issue.votes);
expectTypeOf(votes.union(votes, (a, b, id) => a + b + id)(state)).toEqualTypeOf<
  ValueMap<number, number>
>();
expectTypeOf(votes.union(issues, (n, issue) => n > issue.votes)(state)).toEqualTypeOf<
  ValueMap<number, number | Issue | boolean>
>();
expectTypeOf(users.intersection((state) => state.recent)(state)).toEqualTypeOf<
  SortedMap<string, User>
>();
expectTypeOf(cells.difference(picked)(state)).toEqualTypeOf<ValueMap<Cell, string | number>>();
expectTypeOf(users.difference(issues.groupBy((issue) => issue.owner))(state)).toEqualTypeOf<
  SortedMap<string, User>
>();
// @ts-expect-error: numbers and strings are never the same key
issues.difference(users);

expectTypeOf(
  issues.flatMap((issue) => issue.labels.map((label) => [label, issue.votes]))(state),
).toEqualTypeOf<ValueMap<[number, string], number>>();
expectTypeOf(users.flatMap((user) => Object.entries({ n: user.name.length }))(state)).toEqualTypeOf<
  SortedMap<[string, string], number>
>();
expectTypeOf(
  issues.joinMany(
    users,
    (issue) => [issue.owner],
    (_, all) => all.map((user) => user.name),
  )(state),
).toEqualTypeOf<ValueMap<number, string[]>>();
const ownerOf = (issue: Issue) => issue.owner;
expectTypeOf(
  issues.join(
    (state) => state.users,
    ownerOf,
    (_, user) => user,
  )(state),
).toEqualTypeOf<ValueMap<number, User | undefined>>();
// @ts-expect-error: cells are not keyed by strings
issues.join((state) => state.cells, ownerOf, String);
// @ts-expect-error: a string is no list of links
issues.joinMany(users, (issue) => issue.status, String);
expectTypeOf(
  issues.rollUp((_, id) => id >> 1 || null, {
    of: (issue) => issue.votes,
    combine: (a, b) => a + b,
    empty: 0,
  })(state),
).toEqualTypeOf<ValueMap<number, number>>();
// @ts-expect-error: a parent is a key of the same collection
issues.rollUp((issue) => issue.status, { of: () => 1, combine: Math.max, empty: 0 });

expectTypeOf(issues.sortByKey(Eq.reverse(Eq.number)).take(3)(state)).toEqualTypeOf<
  SortedMap<number, Issue>
>();
expectTypeOf(
  issues
    .groupBy((issue) => issue.status)
    .sortByKey(Eq.string)
    .keys()(state),
).toEqualTypeOf<SortedSet<'open' | 'done'>>();
expectTypeOf(cells.take(3)(state)).toEqualTypeOf<OrderedMap<Cell, string | number>>();
// @ts-expect-error: a hashed map has no first entries
issues.take(3);

const share = combine(
  [users.count(), issues.max((issue) => issue.status)],
  (n, last) => `${n.toFixed()} ${last?.length}`,
);
expectTypeOf(share).toEqualTypeOf<Derived<State, string>>();
const halves = combine(
  [view((own: Pick<State, 'users'>) => own.users), view((own: Pick<State, 'days'>) => own.days)],
  (all, days) => all.size + days.size,
);
expectTypeOf(halves(state)).toEqualTypeOf<number>();
// @ts-expect-error: the state has to serve both views
halves({ users: state.users });
expectTypeOf(
  issues
    .groupBy((issue) => issue.status)
    .each((group) => combine([group.count(), group.keys()], (n, ids) => ids.has(n)))(state),
).toEqualTypeOf<ValueMap<'open' | 'done', boolean>>();

expectTypeOf(
  useView(store, () => issues.count(), [], { serverState: state }),
).toEqualTypeOf<number>();
// @ts-expect-error: a view of another state
useView(store, () => view((own: { other: ValueSet<1> }) => own.other), []);
// @ts-expect-error: a state of another type
watch(store, users, { serverState: {} });
