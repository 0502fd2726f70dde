import { formatStep } from '../core/errors.js';
import { PairMap } from '../core/pair-map.js';
import { MEMBER } from './patterns.js';

/** What one call has met so far. */
class Visits {
  readonly pairs = new PairMap<true>();
  distinct = 0;
  total = 0;
}

/**
 * The way from the root to a place in a value, for predicates that read the path.
 * Under such a predicate a shared part has to be visited once for each path that leads to it.
 */
export class Trail {
  constructor(
    readonly path = '',
    readonly visits = new Visits(),
    /** The innermost visit that encloses this place. */
    readonly above?: { readonly a: unknown; readonly b: unknown; readonly trail: Trail },
  ) {}

  pathTo(step: PropertyKey): string {
    const text = step === MEMBER ? '[*]' : formatStep(step);
    return this.path === '' && text[0] === '.' ? text.slice(1) : this.path + text;
  }

  to(step: PropertyKey): Trail {
    return new Trail(this.pathTo(step), this.visits, this.above);
  }

  /** The trail inside a value or a pair, or `undefined` if this place is already inside it. */
  enter(a: unknown, b?: unknown): Trail | undefined {
    const { visits } = this;
    if (visits.pairs.get(visits, a, b)) {
      for (let at = this.above; at; at = at.trail.above) if (at.a === a && at.b === b) return;
    } else {
      visits.pairs.set(visits, a, b, true);
      visits.distinct++;
    }
    if (++visits.total > 200_000 + 1000 * visits.distinct) {
      throw new RangeError(
        'This value has too many paths to its shared parts for an "ignore" predicate that reads ' +
          'the path. Use a pattern, or a predicate with the field as its only parameter.',
      );
    }
    return new Trail(this.path, visits, { a, b, trail: this });
  }
}
