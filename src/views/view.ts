// The public face of a step: a function of the state, with a method for each operator.

import type { Keyed } from '../collections/core/keyed.js';
import { ValueMap } from '../collections/hashed/value-map.js';
import { MISSING } from '../contracts.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import type { Equiv, Strategy } from '../equiv/core/types.js';
import { checkAggregation, checked, resultsOr, ruleOrDefault } from './checks.js';
import { Membership, Union, type Resolve } from './operators/algebra.js';
import { Each, Group, Template } from './operators/each.js';
import { Filter } from './operators/filter.js';
import { asParts, Flatten } from './operators/flat-map.js';
import { foldByNode, type Combine, type Folding } from './operators/fold.js';
import { GroupBy, placeUnderEach, placeUnderOne } from './operators/group-by.js';
import { Join, toMany, toOne, type JoinSpec } from './operators/join.js';
import { Keys } from './operators/keys.js';
import { MapValues } from './operators/map-values.js';
import { orderOrDefault, refusingIdentities, refusingMisfits } from './operators/ordering.js';
import { RollUp } from './operators/roll-up.js';
import { Select } from './operators/select.js';
import { SortByKey } from './operators/sort-by-key.js';
import { SortBy } from './operators/sort-by.js';
import { checkedTerms, Sum } from './operators/sum.js';
import { checkCount, Take } from './operators/take.js';
import { readerOf, type Reader } from './reader.js';
import { entryResults, wholeResults } from './results.js';
import { AsMap, Source } from './source.js';
import type { Step } from './step.js';
import type { OfEntry } from './tokens.js';
import type { AnyMapOrSet, Derived, ResultsOf, StateOf, View } from './types.js';

/** A view of any value. Its instances are functions, which `create` makes. */
class ValueView extends Function {
  declare readonly step: Step;

  static create(step: Step): ValueView {
    // Most views are only chained from, and never need a reader.
    let reader: Reader | undefined;
    const read = (state: unknown) => (reader ??= readerOf(step)).read(state);
    return Object.defineProperty(Object.setPrototypeOf(read, this.prototype), 'step', {
      value: step,
    });
  }

  select(callback: (output: unknown) => unknown, equiv?: unknown): ValueView {
    const results = resultsOr(wholeResults, equiv, 'select');
    return ValueView.create(new Select([this.step], checked(callback, 'select'), results));
  }
}

/** A view of a map or a set. `View` in types.ts describes its methods. */
class CollectionView extends ValueView {
  /** The step that gives the collection as a `ValueMap` or a `SortedMap`. */
  declare readonly entries: Step;

  static ofMap(step: Step, entries = step): CollectionView {
    const view = CollectionView.create(step);
    return Object.defineProperty(view, 'entries', { value: entries }) as CollectionView;
  }

  static ofAnyKind(step: Step): CollectionView {
    return CollectionView.ofMap(step, new AsMap(step));
  }

  filter(test: OfEntry): CollectionView {
    return CollectionView.ofMap(new Filter(this.entries, checked(test, 'filter')));
  }

  mapValues(callback: OfEntry, valueEquiv?: unknown): CollectionView {
    const values = resultsOr(entryResults, valueEquiv, 'mapValues');
    return CollectionView.ofMap(
      new MapValues(this.entries, checked(callback, 'mapValues'), values),
    );
  }

  groupBy(keyOf: OfEntry, equiv?: Equiv<unknown>): CollectionView {
    const placeOf = placeUnderOne(checked(keyOf, 'groupBy'), ruleOrDefault(equiv, 'groupBy'));
    return CollectionView.ofMap(new GroupBy(this.entries, placeOf, ValueMap.empty(equiv)));
  }

  indexBy(keysOf: OfEntry, equiv?: Equiv<unknown>): CollectionView {
    const placeOf = placeUnderEach(checked(keysOf, 'indexBy'), ruleOrDefault(equiv, 'indexBy'));
    return CollectionView.ofMap(new GroupBy(this.entries, placeOf, ValueMap.empty(equiv)));
  }

  each(chain: (group: CollectionView) => unknown): CollectionView {
    const start = new Group();
    const end = checked(chain, 'each')(CollectionView.ofAnyKind(start));
    if (!(end instanceof ValueView)) {
      throw new TypeError(
        `The callback of each must return a view, but it returned ${describe(end)}. ` +
          'End the chain with select, or use mapValues.',
      );
    }
    const template = new Template(start, end.step);
    return CollectionView.ofMap(new Each([this.entries, ...template.shared], template));
  }

  sortBy(sortKeyOf: OfEntry, order?: unknown): CollectionView {
    const rule = orderOrDefault(order, 'sortBy');
    checked(sortKeyOf, 'sortBy');
    const keyOf = order === undefined ? refusingIdentities(sortKeyOf, 'sortBy') : sortKeyOf;
    return CollectionView.ofMap(new SortBy(this.entries, keyOf, rule));
  }

  sortByKey(order?: unknown): CollectionView {
    const rule = order === undefined ? undefined : orderOrDefault(order, 'sortByKey');
    return CollectionView.ofMap(new SortByKey(this.entries, rule));
  }

  take(count: number): CollectionView {
    return CollectionView.ofAnyKind(new Take(this.step, checkCount(count)));
  }

  flatMap(pairsOf: OfEntry): CollectionView {
    const parts = new MapValues(this.entries, asParts(checked(pairsOf, 'flatMap')));
    return CollectionView.ofMap(new Flatten(parts));
  }

  join(...args: JoinArguments): CollectionView {
    return joined('join', this.entries, args);
  }

  joinMany(...args: JoinArguments): CollectionView {
    return joined('joinMany', this.entries, args);
  }

  union(other: unknown, combine?: Resolve): CollectionView {
    const theirs = entriesOf(other, 'The first argument of union');
    if (combine !== undefined) checkFunction(combine, 'The second argument of union');
    return CollectionView.ofMap(new Union([this.entries, theirs], combine));
  }

  intersection(other: unknown): CollectionView {
    const theirs = entriesOf(other, 'The argument of intersection');
    return CollectionView.ofMap(new Membership([this.entries, theirs], 'intersection'));
  }

  difference(other: unknown): CollectionView {
    const theirs = entriesOf(other, 'The argument of difference');
    return CollectionView.ofMap(new Membership([this.entries, theirs], 'difference'));
  }

  rollUp(parentOf: OfEntry, aggregation: Folding): CollectionView {
    checked(parentOf, 'rollUp');
    checkAggregation(aggregation, 'rollUp');
    const { of, combine, empty } = aggregation;
    return CollectionView.ofMap(new RollUp(this.entries, parentOf, { of, combine, empty }));
  }

  keys(): CollectionView {
    return CollectionView.ofAnyKind(new Keys(this.entries));
  }

  count(): ValueView {
    return this.select((collection) => (collection as Keyed).size);
  }

  sum(termOf: OfEntry): ValueView {
    const terms = new MapValues(this.entries, checkedTerms(checked(termOf, 'sum')));
    return ValueView.create(new Sum(terms));
  }

  min(of: OfEntry, order?: unknown): ValueView {
    return extreme('min', this.entries, of, order);
  }

  max(of: OfEntry, order?: unknown): ValueView {
    return extreme('max', this.entries, of, order);
  }

  aggregate(aggregation: Folding): ValueView {
    checkAggregation(aggregation, 'aggregate');
    const { of, combine, empty } = aggregation;
    return folded(this.entries, of, combine, (all) =>
      all === MISSING ? empty : combine(empty, all),
    );
  }
}

type JoinArguments = [other: unknown, link: OfEntry, combine: JoinSpec['combine'], equiv?: unknown];

function joined(operator: 'join' | 'joinMany', ours: Step, args: JoinArguments): CollectionView {
  const [other, linkOf, combine, valueEquiv] = args;
  const theirs = entriesOf(other, `The first argument of ${operator}`);
  checkFunction(linkOf, `The second argument of ${operator}`);
  checkFunction(combine, `The third argument of ${operator}`);
  const linking = operator === 'join' ? toOne(linkOf) : toMany(linkOf);
  const values = resultsOr(entryResults, valueEquiv, operator);
  return CollectionView.ofMap(new Join([ours, theirs], { linking, combine, values }));
}

function folded(
  entries: Step,
  of: OfEntry,
  combine: Combine,
  finish: (all: unknown) => unknown,
): ValueView {
  const fold = foldByNode(combine);
  const parts = new MapValues(entries, of);
  return ValueView.create(new Select([parts], (map) => finish(fold(map)), entryResults));
}

function extreme(operator: 'min' | 'max', entries: Step, of: OfEntry, order: unknown): ValueView {
  const rule = orderOrDefault(order, operator);
  checked(of, operator);
  const sign = operator === 'min' ? 1 : -1;
  return folded(
    entries,
    order === undefined ? refusingIdentities(of, operator) : refusingMisfits(of, rule),
    (a, b) => (sign * rule.compare(a, b) > 0 ? b : a),
    (found) => (found === MISSING ? undefined : found),
  );
}

function asCollectionView(selector: unknown, role: string): CollectionView {
  checkFunction(selector, role);
  if (selector instanceof CollectionView) return selector;
  // Through its step, so that `each` can see whether it depends on the group.
  if (selector instanceof ValueView) {
    return CollectionView.ofAnyKind(new Source((output) => output, [selector.step]));
  }
  return CollectionView.ofAnyKind(new Source(selector as (state: unknown) => unknown));
}

/** The step that gives the entries of a view or a selector as a map. `role` names it in an error. */
export function entriesOf(selector: unknown, role: string): Step {
  return asCollectionView(selector, role).entries;
}

/**
 * Starts a chain of views from a map or a set in a state. Make it once, outside any component.
 * A call costs what the selector does.
 * @example
 * const issues = view((state: State) => state.issues);
 * const openCount = issues.filter((issue) => issue.open).count();
 * openCount(store.getState());
 */
export function view<State, C extends AnyMapOrSet>(selector: (state: State) => C): View<State, C> {
  return asCollectionView(selector, 'The argument of view') as unknown as View<State, C>;
}

/**
 * One value from several views, computed only when one of their results changes. An equal result
 * stays, as in `select`. Costs what `callback` does.
 * @example combine([done.count(), issues.count()], (part, all) => part / all)
 */
export function combine<const Views extends readonly Derived<never, unknown>[], R>(
  views: Views,
  callback: (...results: ResultsOf<Views>) => R,
  equiv?: Strategy<R>,
): Derived<StateOf<Views>, R>;
export function combine(views: unknown, callback: unknown, equiv?: unknown): unknown {
  if (!Array.isArray(views)) {
    throw new TypeError(`combine needs an array of views, but got ${describe(views)}.`);
  }
  const steps = Array.from(views, (each, index) => {
    if (each instanceof ValueView) return each.step;
    throw new TypeError(
      `combine needs views, but the one at ${index} is ${describe(each)}. ` +
        'Start it with view(selector), or call the views from a selector of your own.',
    );
  });
  const ofResults = checked(callback as (...results: unknown[]) => unknown, 'combine');
  return ValueView.create(new Select(steps, ofResults, resultsOr(wholeResults, equiv, 'combine')));
}
