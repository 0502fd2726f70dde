// `each` calls its callback once, with a stand-in for a group. The steps that were chained to the
// stand-in are a template, of which every group gets a copy with a memory of its own.

import { findValue } from '../../collections/core/entries.js';
import { areAlike, isKeyed, transformEntries, type Keyed } from '../../collections/core/keyed.js';
import { MISSING } from '../../contracts.js';
import { describe } from '../../equiv/core/errors.js';
import { changesBetween, lastIfSame, Patch, type Change } from '../patch.js';
import { Feed, Step } from '../step.js';

/** The start of a group's chain. It gives the group that it was last handed. */
export class Group extends Step {
  constructor() {
    super([]);
  }

  hand(group: unknown, change?: Change): void {
    if (!isKeyed(group)) {
      throw new TypeError(
        `each needs values that are maps or sets, but one is ${describe(group)}. ` +
          'Call it after groupBy or indexBy, or use mapValues.',
      );
    }
    this.publish(group, change?.before === this.output ? change?.inner : undefined);
  }

  read(): unknown {
    if (this.output !== undefined) return this.output;
    throw new TypeError(
      'The group that each gives stands for every group, so it cannot be called. ' +
        'Chain from it, as in group.select((entries) => …).',
    );
  }

  fork(): Step {
    return new Group();
  }
}

/** One group's copy of a template. */
interface Chain {
  readonly start: Group;
  readonly end: Step;
}

export class Template {
  /** The steps that it reads but that do not depend on the group, as the other side of a join. */
  readonly shared: Step[] = [];
  /** The steps that do, each after its inputs. */
  private readonly own: Step[] = [];

  constructor(
    private readonly start: Group,
    private readonly end: Step,
  ) {
    this.collect(end);
  }

  private dependsOnGroup(step: Step): boolean {
    return step === this.start || step.inputs.some((input) => this.dependsOnGroup(input));
  }

  private collect(step: Step): void {
    if (step === this.start || this.own.includes(step) || this.shared.includes(step)) return;
    if (this.dependsOnGroup(step)) {
      for (const input of step.inputs) this.collect(input);
      this.own.push(step);
    } else {
      this.shared.push(step);
    }
  }

  /** A copy that reads `shared` in the place of the template's own shared steps. */
  copy(shared: readonly Step[]): Chain {
    const start = new Group();
    const originals = [this.start, ...this.shared, ...this.own];
    const copies = [start, ...shared];
    const copyOf = (step: Step) => copies[originals.indexOf(step)];
    for (const step of this.own) copies.push(step.fork(step.inputs.map(copyOf)));
    return { start, end: copyOf(this.end) };
  }
}

function run({ start, end }: Chain, group: unknown, state: unknown, change?: Change): unknown {
  start.hand(group, change);
  return end.read(state);
}

/** The result of a chain for each value. Its inputs are the groups, and then the shared steps. */
export class Each extends Step {
  private readonly feed: Feed;
  private readonly shared: readonly Step[];
  private sharedOutputs: readonly unknown[] = [];
  /** From each group's key to its chain. */
  private chains: Keyed | undefined = undefined;

  constructor(
    inputs: readonly Step[],
    private readonly template: Template,
  ) {
    super(inputs);
    this.feed = new Feed(inputs[0]);
    this.shared = inputs.slice(1);
  }

  read(state: unknown): unknown {
    const { feed } = this;
    const input = feed.read(state);
    const sharedOutputs = this.readShared(state);
    const sharedChanged = sharedOutputs !== this.sharedOutputs;
    if (input === feed.last && !sharedChanged) return this.output;
    const changes = feed.last?.size && !sharedChanged ? feed.changesTo(input) : undefined;
    if (changes) this.update(changes, state);
    else this.compute(input, state);
    feed.advance(input);
    this.sharedOutputs = sharedOutputs;
    return this.output;
  }

  /** The outputs of the shared steps, in the same array as last time unless one has changed. */
  private readShared(state: unknown): readonly unknown[] {
    const last = this.sharedOutputs;
    if (this.shared.length === 0) return last;
    const outputs = this.shared.map((step) => step.read(state));
    return last.length > 0 && outputs.every((output, i) => Object.is(output, last[i]))
      ? last
      : outputs;
  }

  private chainAt(chains: Keyed | undefined, token: unknown): Chain {
    const chain = chains ? findValue(chains, token) : MISSING;
    return chain === MISSING ? this.template.copy(this.shared) : (chain as Chain);
  }

  private compute(input: Keyed, state: unknown): void {
    const last = areAlike(input, this.chains) ? this.chains : undefined;
    const chains = transformEntries(input, (token) => this.chainAt(last, token));
    const results = transformEntries(input, (token, group) =>
      run(findValue(chains, token) as Chain, group, state),
    );
    this.publish(lastIfSame(this.output, results));
    this.chains = chains;
  }

  private update(changes: readonly Change[], state: unknown): void {
    const chains = new Patch(this.chains!);
    const results = new Patch(this.output as Keyed);
    for (const change of changes) {
      const { token, before, after } = change;
      const chain = after === MISSING ? MISSING : this.chainAt(chains.origin, token);
      if (before === MISSING || after === MISSING) chains.set(token, chain);
      results.set(token, chain === MISSING ? MISSING : run(chain, after, state, change));
    }
    this.publish(results.done(), results.changes);
    this.chains = chains.done();
  }

  // A chain that kept its own result would put it back at its next run, as if it were a change.
  override adopt(output: unknown): void {
    for (const { token, after } of changesBetween(this.output as Keyed, output as Keyed)) {
      if (after !== MISSING) this.chainAt(this.chains, token).end.adopt(after);
    }
    super.adopt(output);
  }

  fork(inputs: readonly Step[]): Step {
    return new Each(inputs, this.template);
  }
}
