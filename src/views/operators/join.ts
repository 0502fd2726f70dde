import type { Keyed } from '../../collections/core/keyed.js';
import { isIdentical, MISSING } from '../../contracts.js';
import { Patch, type Change } from '../changes.js';
import type { Results } from '../results.js';
import { Feed, Step } from '../step.js';
import { emptyIndex, keyAt, storedToken, tokenToFind, valueAt, type OfEntry } from '../tokens.js';
import { groupAfresh, regroup, Several, type Grouping } from './grouping.js';
import { lastIfEqual, mapAfresh } from './map-values.js';

export interface JoinSpec {
  readonly linkOf: OfEntry;
  readonly combine: (value: unknown, match: unknown, key: unknown) => unknown;
  readonly values: Results;
}

/** The place of an entry whose link can match nothing, such as `null` among string keys. */
const NOWHERE = /* @__PURE__ */ new Several([]);

/** Places an entry under the key of `other` that it links to. */
function placeByLink(linkOf: OfEntry, other: Keyed): OfEntry {
  // A refused key costs an exception, so the usual ways to say "no link" are tried only once.
  let refused: unknown[] | undefined;
  return (value, key) => {
    const link = linkOf(value, key);
    if (refused?.includes(link)) return NOWHERE;
    const token = tokenToFind(other, link);
    if (token === MISSING && link == null) (refused ??= []).push(link);
    return token === MISSING ? NOWHERE : token;
  };
}

function matchAt(other: Keyed, place: unknown): unknown {
  const match = place === NOWHERE ? MISSING : valueAt(other, place);
  return match === MISSING ? undefined : match;
}

/** Each entry, combined with the entry of another map that it links to. */
export class Join extends Step {
  private readonly ours: Feed;
  private readonly theirs: Feed;
  /** Our entries by the key that they link to. */
  private links: Grouping | undefined = undefined;

  constructor(
    inputs: readonly Step[],
    private readonly spec: JoinSpec,
  ) {
    super(inputs);
    this.ours = new Feed(inputs[0]);
    this.theirs = new Feed(inputs[1]);
  }

  read(state: unknown): unknown {
    const { ours, theirs } = this;
    const input = ours.read(state);
    const other = theirs.read(state);
    if (input === ours.last && other === theirs.last) return this.output;
    const changes = ours.last?.size ? ours.changesTo(input) : undefined;
    const otherChanges = changes && theirs.changesTo(other);
    if (changes && otherChanges) this.update(changes, input, otherChanges, other);
    else this.compute(input, other);
    ours.advance(input);
    theirs.advance(other);
    return this.output;
  }

  private compute(input: Keyed, other: Keyed): void {
    const { linkOf, combine, values } = this.spec;
    const links = groupAfresh(input, placeByLink(linkOf, other), emptyIndex(other.backend.rule));
    const join = (value: unknown, key: unknown, token: unknown) =>
      combine(value, matchAt(other, valueAt(links.places, token)), key);
    this.publish(mapAfresh(input, join, this.output, values));
    this.links = links;
  }

  private update(
    changes: readonly Change[],
    input: Keyed,
    otherChanges: readonly Change[],
    other: Keyed,
  ): void {
    const { linkOf, combine, values } = this.spec;
    const last = this.links!;
    const { groups, places } = regroup(last, changes, input, placeByLink(linkOf, other));
    const patch = new Patch(this.output as Keyed);
    function join(token: unknown, value: unknown, match: unknown): void {
      const fresh = combine(value, match, keyAt(input, token));
      patch.set(token, lastIfEqual(patch.origin, token, fresh, values));
    }

    for (const { token, after } of changes) {
      if (after === MISSING) patch.set(token, MISSING);
      else join(token, after, matchAt(other, valueAt(places, token)));
    }
    for (const { token: link, after } of otherChanges) {
      const linked = valueAt(last.groups, link) as Keyed | typeof MISSING;
      // Of a replaced stored key's two changes, the addition is enough.
      if (linked === MISSING || (after === MISSING && valueAt(other, link) !== MISSING)) continue;
      linked.backend.every(linked.root, (token, value) => {
        const isDone = changes.length > 0 && !holds(input, token, value);
        if (!isDone) join(token, value, after === MISSING ? undefined : after);
        return true;
      });
    }
    this.publish(patch.done(), patch.changes);
    this.links = { groups, places };
  }

  fork(inputs: readonly Step[]): Step {
    return new Join(inputs, this.spec);
  }
}

function holds(map: Keyed, token: unknown, value: unknown): boolean {
  return isIdentical(valueAt(map, token), value) && isIdentical(storedToken(map, token), token);
}
