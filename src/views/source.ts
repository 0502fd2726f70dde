// Where a chain begins: a collection of any kind, and then that collection as a map.

import { build, isKeyed, type Keyed } from '../collections/core/keyed.js';
import { readCollection } from '../collections/core/sources.js';
import { ValueMap } from '../collections/hashed/value-map.js';
import { SortedMap } from '../collections/sorted/sorted-map.js';
import { MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { publish } from '../equiv/core/publish.js';
import { lastIfSame, Patch, type Change } from './changes.js';
import { IncrementalStep, Step } from './step.js';
import { keyAt, mapEntries } from './tokens.js';

/** The collection that a selector finds in the state, or in the output of another step. */
export class Source extends Step {
  constructor(
    private readonly select: (state: unknown) => unknown,
    inputs: readonly Step[] = [],
  ) {
    super(inputs);
  }

  // The selector always runs: a state may be one mutable object, whose reads Vue or MobX tracks.
  read(state: unknown): Keyed {
    const { select, inputs } = this;
    const selected = select(inputs.length === 0 ? state : inputs[0].read(state));
    if (isKeyed(selected)) return selected;
    throw new TypeError(
      `A selector must return one of equimap's maps or sets, but it returned ${describe(selected)}. ` +
        'Keep the data in the state as a ValueMap or a ValueSet.',
    );
  }

  fork(inputs: readonly Step[]): Step {
    return new Source(this.select, inputs);
  }
}

function isPlainMap({ kind }: Keyed): boolean {
  return kind.shape === 'map' && !kind.orderCounts;
}

/** The entries of a set or an ordered map, as a `ValueMap` or a `SortedMap`. */
function toPlainMap(collection: Keyed): Keyed {
  const { backend, root, size, kind } = collection;
  const map = kind.orderCounts
    ? build<Keyed>(
        ValueMap.empty(publish(backend.rule)),
        readCollection(collection, backend.rule, true),
      )
    : (kind.tag === 'SortedSet' ? SortedMap : ValueMap).prototype.create(backend, root, size);
  return kind.shape === 'set' ? mapEntries(map, (_, item) => item) : map;
}

/**
 * A collection as a `ValueMap` or a `SortedMap`, which is all that the operators have to know.
 * It pairs two versions once, for all the steps that read it.
 */
export class AsMap extends IncrementalStep {
  protected compute(input: Keyed): void {
    this.publish(isPlainMap(input) ? input : lastIfSame(this.output, toPlainMap(input)));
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
