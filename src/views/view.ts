// The public face of a step: a function of the state, with a method for each operator.

import type { Keyed } from '../collections/core/keyed.js';
import { ValueMap } from '../collections/hashed/value-map.js';
import { MISSING } from '../contracts.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { checkOptions } from '../equiv/core/options.js';
import { ruleOf } from '../equiv/core/publish.js';
import type { Rule } from '../equiv/core/rule.js';
import type { Equiv } from '../equiv/core/types.js';
import { structuralRule } from '../equiv/structural/default.js';
import { Each, Group, Template } from './operators/each.js';
import { Filter } from './operators/filter.js';
import { foldByNode, type Combine } from './operators/fold.js';
import { GroupBy, placeUnderEach, placeUnderOne } from './operators/group-by.js';
import { Join, type JoinSpec } from './operators/join.js';
import { Keys } from './operators/keys.js';
import { MapValues } from './operators/map-values.js';
import { orderOrDefault, refusingIdentities, refusingMisfits } from './operators/ordering.js';
import { Select } from './operators/select.js';
import { SortBy } from './operators/sort-by.js';
import { SortOrder } from './operators/sort-order.js';
import { checkedTerms, Sum } from './operators/sum.js';
import { entryResults, wholeResults, type Results } from './results.js';
import { AsMap, Source } from './source.js';
import type { Step } from './step.js';
import type { OfEntry } from './tokens.js';
import type { AnyMapOrSet, View } from './types.js';

function checked<F>(callback: F, operator: string): F {
  checkFunction(callback, `The callback of ${operator}`);
  return callback;
}

function ruleOrDefault(strategy: unknown, operator: string): Rule {
  return strategy === undefined ? structuralRule : ruleOf(strategy, `The strategy of ${operator}`);
}

function resultsOr(fallback: Results, strategy: unknown, operator: string): Results {
  return strategy === undefined ? fallback : ruleOrDefault(strategy, operator);
}

/** A view of any value. Its instances are functions, which `create` makes. */
class ValueView extends Function {
  declare readonly step: Step;

  static create(step: Step): ValueView {
    const read = (state: unknown) => step.read(state);
    return Object.defineProperty(Object.setPrototypeOf(read, this.prototype), 'step', {
      value: step,
    });
  }

  select(callback: (output: unknown) => unknown, equiv?: unknown): ValueView {
    const results = resultsOr(wholeResults, equiv, 'select');
    return ValueView.create(new Select(this.step, checked(callback, 'select'), results));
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
    const sortOrder = new SortOrder(orderOrDefault(order, 'sortBy'));
    checked(sortKeyOf, 'sortBy');
    const keyOf = order === undefined ? refusingIdentities(sortKeyOf, 'sortBy') : sortKeyOf;
    return CollectionView.ofMap(new SortBy(this.entries, keyOf, sortOrder));
  }

  join(
    other: unknown,
    linkOf: OfEntry,
    combine: JoinSpec['combine'],
    valueEquiv?: unknown,
  ): CollectionView {
    const theirs = entriesOf(other, 'The first argument of join');
    checkFunction(linkOf, 'The second argument of join');
    checkFunction(combine, 'The third argument of join');
    const values = resultsOr(entryResults, valueEquiv, 'join');
    return CollectionView.ofMap(new Join([this.entries, theirs], { linkOf, combine, values }));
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

  aggregate(aggregation: { of: OfEntry; combine: Combine; empty: unknown }): ValueView {
    checkOptions(aggregation, ['of', 'combine', 'empty'], 'aggregate');
    const { of, combine, empty } = aggregation;
    checkFunction(of, '"of" in aggregate');
    checkFunction(combine, '"combine" in aggregate');
    if (!('empty' in aggregation)) {
      throw new TypeError('aggregate needs "empty", which is its result for no entries.');
    }
    return folded(this.entries, of, combine, (all) =>
      all === MISSING ? empty : combine(empty, all),
    );
  }
}

function folded(
  entries: Step,
  of: OfEntry,
  combine: Combine,
  finish: (all: unknown) => unknown,
): ValueView {
  const fold = foldByNode(combine);
  const parts = new MapValues(entries, of);
  return ValueView.create(new Select(parts, (map) => finish(fold(map)), entryResults));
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
