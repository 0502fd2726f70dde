// Each parent has a map from its children to their totals, which `foldByNode` combines. So an edit
// costs one path of such a map for each ancestor, however many children those have.

import { findToken, findValue, keyRuleOf } from '../../collections/core/entries.js';
import { keyAt } from '../../collections/core/key-at.js';
import { emptyLike, type Keyed } from '../../collections/core/keyed.js';
import { formatKey } from '../../containers/path-text.js';
import { MISSING } from '../../contracts.js';
import { changesBetween, lastIfSame, Patch, type Change } from '../patch.js';
import { PerKey } from '../per-key.js';
import { entryResults } from '../results.js';
import { IncrementalStep, type Step } from '../step.js';
import type { OfEntry } from '../tokens.js';
import { foldByNode, type Folding } from './fold.js';
import { tokensIn } from './links.js';
import { lastIfEqual } from './map-values.js';

/** What the callbacks said of an entry. */
interface Facts {
  /** The parent's token, or `MISSING` for an entry that names none. */
  readonly parent: unknown;
  readonly own: unknown;
}

interface Forest {
  /** From each entry's key to its `Facts`. */
  readonly facts: Keyed;
  /** From each key that is named as a parent, present or not, to the totals of its children. */
  readonly children: Keyed;
  readonly totals: Keyed;
}

/** A key whose total may have to change. */
class Visit {
  parent: Visit | undefined = undefined;
  /** How many visits below this one are yet to be made. */
  waitingFor = 0;
  /** Whether its own entry changed, and not only something below it. */
  isEdited = false;

  constructor(
    readonly token: unknown,
    readonly children: Patch,
  ) {}
}

/** Brings a forest up to date with its input. It loops, so that no depth overflows the stack. */
class Revision {
  private readonly facts: Patch;
  private readonly children: Patch;
  readonly totals: Patch;
  private readonly visits: PerKey<Visit>;

  constructor(
    last: Forest,
    private readonly input: Keyed,
  ) {
    this.facts = new Patch(last.facts);
    this.children = new Patch(last.children);
    this.totals = new Patch(last.totals);
    const none = emptyLike(input);
    this.visits = new PerKey(input, (token) => {
      const children = findValue(last.children, token);
      return new Visit(token, new Patch(children === MISSING ? none : (children as Keyed)));
    });
  }

  /** Notes an entry's new facts, or with `MISSING` that it is gone. */
  edit(token: unknown, after: Facts | typeof MISSING): void {
    const before = this.facts.get(token) as Facts | typeof MISSING;
    if (before !== MISSING) {
      const stays = after !== MISSING && this.areSameParent(before.parent, after.parent);
      if (stays && entryResults.equals(before.own, after.own)) return;
      if (!stays && before.parent !== MISSING) {
        this.visits.at(before.parent).children.set(token, MISSING);
      }
    }
    this.facts.replace(token, before, after);
    if (after === MISSING) this.totals.set(token, MISSING);
    else this.visits.at(token).isEdited = true;
  }

  private areSameParent(a: unknown, b: unknown): boolean {
    return a === MISSING || b === MISSING ? a === b : keyRuleOf(this.input).sameToken(a, b);
  }

  /** Works out the totals of the edited entries and their ancestors, children first. */
  finish(totalOf: (own: unknown, children: Keyed) => unknown): Forest {
    const { items } = this.visits;
    // The list grows as this goes along it, until it holds every ancestor.
    for (const visit of items) {
      const facts = this.facts.get(visit.token) as Facts | typeof MISSING;
      if (facts === MISSING || facts.parent === MISSING) continue;
      visit.parent = this.visits.at(facts.parent);
      visit.parent.waitingFor++;
    }
    const ready = items.filter(({ waitingFor }) => waitingFor === 0);
    for (const visit of ready) {
      this.settle(visit, totalOf);
      if (visit.parent && --visit.parent.waitingFor === 0) ready.push(visit.parent);
    }
    // An entry has one parent, so nothing lies above a cycle, and all that still wait are on one.
    if (ready.length < items.length) throw this.cycle(items.find((each) => each.waitingFor > 0)!);
    return { facts: this.facts.done(), children: this.children.done(), totals: this.totals.done() };
  }

  private settle(visit: Visit, totalOf: (own: unknown, children: Keyed) => unknown): void {
    const children = visit.children.done();
    if (children !== visit.children.origin) {
      this.children.set(visit.token, children.size === 0 ? MISSING : children);
    } else if (!visit.isEdited) {
      return;
    }
    // A child may spell its parent's key in another way.
    const token = findToken(this.input, visit.token);
    if (token === MISSING) return;
    const fresh = totalOf((this.facts.get(token) as Facts).own, children);
    const total = lastIfEqual(this.totals.origin, token, fresh, entryResults);
    this.totals.set(token, total);
    visit.parent?.children.set(token, total);
  }

  private cycle({ token }: Visit): TypeError {
    const key = keyAt(this.input, findToken(this.input, token));
    return new TypeError(
      `In rollUp, the entry ${formatKey(key)} is its own ancestor. ` +
        'Give one entry of that cycle another parent, or none.',
    );
  }
}

/** For each entry, the aggregate of it and of all that lie below it. */
export class RollUp extends IncrementalStep {
  private forest: Omit<Forest, 'totals'> | undefined = undefined;
  private readonly fold: (map: unknown) => unknown;

  constructor(
    input: Step,
    private readonly parentOf: OfEntry,
    private readonly folding: Folding,
  ) {
    super(input);
    this.fold = foldByNode(folding.combine);
  }

  private revise(last: Forest, changes: readonly Change[], input: Keyed): [Forest, Change[]] {
    const { parentOf, fold } = this;
    const { of, combine, empty } = this.folding;
    const tokenOf = tokensIn(input);
    function factsOf(value: unknown, key: unknown): Facts {
      const parent = parentOf(value, key);
      return { parent: parent == null ? MISSING : tokenOf(parent), own: of(value, key) };
    }
    const revision = new Revision(last, input);
    for (const { token, after } of changes) {
      revision.edit(token, after === MISSING ? MISSING : factsOf(after, keyAt(input, token)));
    }
    const forest = revision.finish((own, children) =>
      combine(own, children.size === 0 ? empty : fold(children)),
    );
    return [forest, revision.totals.changes];
  }

  protected compute(input: Keyed): void {
    const none = emptyLike(input);
    const start = { facts: none, children: none, totals: none };
    const [{ totals, ...forest }] = this.revise(start, changesBetween(none, input), input);
    this.publish(lastIfSame(this.output, totals));
    this.forest = forest;
  }

  protected update(changes: readonly Change[], input: Keyed): void {
    const last = { ...this.forest!, totals: this.output as Keyed };
    const [{ totals, ...forest }, changed] = this.revise(last, changes, input);
    this.publish(totals, changed);
    this.forest = forest;
  }

  // Starting over does the same work for each entry, and would lose the totals that stay equal.
  protected override startsOver(): boolean {
    return false;
  }

  fork([input]: readonly Step[]): Step {
    return new RollUp(input, this.parentOf, this.folding);
  }
}
