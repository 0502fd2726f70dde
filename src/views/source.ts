// Where a chain begins: a collection of any kind, and then that collection as a map.

import { keyAt } from '../collections/core/key-at.js';
import { isKeyed, type Keyed } from '../collections/core/keyed.js';
import { isPlainMap, toPlainMap } from '../collections/plain-map.js';
import { MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { lastIfSame, Patch, type Change } from './patch.js';
import { IncrementalStep, Step } from './step.js';
import { mapEntries } from './tokens.js';

function checkSelected(selected: unknown): Keyed {
  if (isKeyed(selected)) return selected;
  throw new TypeError(
    `A selector must return one of equimap's maps or sets, but it returned ${describe(selected)}. ` +
      'Keep the data in the state as a ValueMap or a ValueSet.',
  );
}

/** What a selector last found in a state. */
interface Finding {
  collection: Keyed;
  /** Whether the state has been read again after another, as when two stores take turns. */
  isRevisited: boolean;
}

/** The collection that a selector finds in the state, or in the output of another step. */
export class Source extends Step {
  private findings: WeakMap<object, Finding> | undefined = undefined;
  private latest: Finding | undefined = undefined;

  constructor(
    private readonly select: (state: unknown) => unknown,
    inputs: readonly Step[] = [],
  ) {
    super(inputs);
  }

  // The selector always runs: a state may be one mutable object, whose reads Vue or MobX tracks.
  read(state: unknown): Keyed {
    const { select, inputs } = this;
    if (inputs.length > 0) return checkSelected(select(inputs[0].read(state)));
    const selected = checkSelected(select(state));
    if (selected === state || !isObject(state)) return selected;
    let finding = (this.findings ??= new WeakMap()).get(state);
    if (!finding) {
      this.findings.set(state, (finding = { collection: selected, isRevisited: false }));
    } else if (finding !== this.latest) {
      finding.isRevisited = true;
    }
    // A selector that makes its collection, as by `merge`, would give one state a new one each time.
    finding.collection = lastIfSame(finding.collection, selected);
    return (this.latest = finding).collection;
  }

  /** What `read` has just found in a state, without the cost of the selector where it can. */
  findingIn(state: unknown): Finding {
    return (
      this.findings?.get(state as object) ?? { collection: this.read(state), isRevisited: true }
    );
  }

  fork(inputs: readonly Step[]): Step {
    return new Source(this.select, inputs);
  }
}

/** The entries of a set or an ordered map. A set's items are their own values. */
function entriesAsMap(collection: Keyed): Keyed {
  const map = toPlainMap(collection);
  return collection.shape === 'set' ? mapEntries(map, (_, item) => item) : map;
}

/**
 * A collection as a `ValueMap` or a `SortedMap`, which is all that the operators have to know.
 * It pairs two versions once, for all the steps that read it.
 */
export class AsMap extends IncrementalStep {
  protected compute(input: Keyed): void {
    this.publish(isPlainMap(input) ? input : lastIfSame(this.output, entriesAsMap(input)));
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    if (isPlainMap(input)) return this.publish(input, changes);
    const isSet = input.shape === 'set';
    const patch = new Patch(this.output as Keyed);
    for (const { token, after } of changes) {
      patch.set(token, isSet && after !== MISSING ? keyAt(input, token) : after);
    }
    this.publish(patch.done(), patch.changes);
  }

  // The steps that follow want the changes, and decide for themselves.
  protected override startsOver(): boolean {
    return false;
  }

  fork([input]: readonly Step[]): Step {
    return new AsMap(input);
  }
}
