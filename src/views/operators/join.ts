import { findValue } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import type { Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { Patch } from '../patch.js';
import { checkList } from '../checks.js';
import { distinct } from '../per-key.js';
import type { Results } from '../results.js';
import { BinaryStep, type Operand, type Step } from '../step.js';
import { eachEntry, type OfEntry } from '../tokens.js';
import { Several, type Grouping } from './grouping.js';
import { linkAfresh, relink, tokensIn } from './links.js';
import { lastIfEqual, mapAfresh } from './map-values.js';

/** How an entry points into another map, and what it finds there. */
interface Linking {
  /** Makes the function that gives an entry's place among the keys of `other`. */
  placeIn(other: Keyed): OfEntry;
  matchAt(other: Keyed, place: unknown): unknown;
}

/** The place of an entry whose link can match nothing, such as `null` among string keys. */
const NOWHERE = /* @__PURE__ */ new Several([]);

/** One link for an entry, whose match is a value or `undefined`. */
export function toOne(linkOf: OfEntry): Linking {
  return {
    placeIn(other) {
      const tokenOf = tokensIn(other);
      return (value, key) => {
        const token = tokenOf(linkOf(value, key));
        return token === MISSING ? NOWHERE : token;
      };
    },
    matchAt(other, place) {
      const match = place === NOWHERE ? MISSING : findValue(other, place);
      return match === MISSING ? undefined : match;
    },
  };
}

/** Any number of links for an entry, whose match is the array of the values that are there. */
export function toMany(linksOf: OfEntry): Linking {
  const isThere = (found: unknown) => found !== MISSING;
  return {
    placeIn(other) {
      const tokenOf = tokensIn(other);
      return (value, key) => {
        const links = checkList(linksOf(value, key), 'joinMany', 'keys', 'use join for one');
        return new Several([...links].map(tokenOf).filter(isThere));
      };
    },
    matchAt: (other, place) =>
      (place as Several).tokens.map((token) => findValue(other, token)).filter(isThere),
  };
}

export interface JoinSpec {
  readonly linking: Linking;
  readonly combine: (value: unknown, match: unknown, key: unknown) => unknown;
  readonly values: Results;
}

/** Each entry, combined with what it links to in another map. */
export class Join extends BinaryStep {
  /** Our keys by the keys that they link to. */
  private links: Grouping | undefined = undefined;

  constructor(
    inputs: readonly Step[],
    private readonly spec: JoinSpec,
  ) {
    super(inputs);
  }

  protected compute(input: Keyed, other: Keyed): void {
    const { linking, combine, values } = this.spec;
    const links = linkAfresh(input, other, linking.placeIn(other));
    const join = (value: unknown, key: unknown, token: unknown) =>
      combine(value, linking.matchAt(other, findValue(links.places, token)), key);
    this.publish(mapAfresh(input, join, this.output, values));
    this.links = links;
  }

  protected update(ours: Operand, theirs: Operand): void {
    const { linking, combine, values } = this.spec;
    const { entries: input } = ours;
    const links = relink(this.links!, ours.changes, input, linking.placeIn(theirs.entries));
    const patch = new Patch(this.output as Keyed);
    for (const { token, after } of ours.changes) if (after === MISSING) patch.set(token, MISSING);
    for (const token of staleTokens(links, ours, theirs)) {
      const match = linking.matchAt(theirs.entries, findValue(links.places, token));
      const fresh = combine(findValue(input, token), match, keyAt(input, token));
      patch.set(token, lastIfEqual(patch.origin, token, fresh, values));
    }
    this.publish(patch.done(), patch.changes);
    this.links = links;
  }

  fork(inputs: readonly Step[]): Step {
    return new Join(inputs, this.spec);
  }
}

/** The entries that changed or that link to one that did, each once. */
function staleTokens(links: Grouping, ours: Operand, theirs: Operand): readonly unknown[] {
  const tokens: unknown[] = [];
  for (const { token, after } of ours.changes) if (after !== MISSING) tokens.push(token);
  let lists = tokens.length > 0 ? 1 : 0;
  for (const { token: link } of theirs.changes) {
    const linked = findValue(links.groups, link);
    if (linked === MISSING) continue;
    eachEntry(linked as Keyed, (token) => tokens.push(token));
    lists++;
  }
  return lists > 1 ? distinct(ours.entries, tokens) : tokens;
}
