import * as Y from 'yjs';
import type { TrackedChange } from '../changes/change.js';
import { diffDeep } from '../changes/diff.js';
import { patchDeep } from '../changes/patch.js';
import { readRules, type Rules } from '../changes/rules.js';
import { messageOf } from '../codec/errors.js';
import { formatPath } from '../containers/path-text.js';
import { describe } from '../equiv/core/errors.js';
import { reconcile } from '../nested/reconcile.js';
import { ITEMS, type Encoding, type YMap } from './format.js';
import { History } from './history.js';
import type { Loss } from './mirror/branch.js';
import { Mirror } from './mirror/mirror.js';
import { nativeMoves } from './native-order.js';
import { Planner } from './plan.js';
import { claim, fieldsNotIn, seedOf, survey, type Survey } from './trees.js';
import { prepare } from './write.js';

export interface Settings {
  readonly rules: Rules;
  readonly encoding: Encoding;
  validate(state: unknown): void;
  onError(error: Error): void;
}

/** The tree that a binding follows. */
interface Followed {
  readonly mirror: Mirror;
  readonly history: History;
}

/** Keeps a state and a document in step. It is the origin of its own transactions. */
export class Binding {
  /** The last good state. It is the mirror's, unless that is malformed or invalid. */
  state: unknown;
  readonly listeners = new Set<() => void>();
  readonly #root: YMap;
  #survey: Survey;
  #followed: Followed | undefined;
  /** The transactions of others that may have changes that the mirror lacks. */
  #unread: Y.Transaction[] = [];
  /** What was last checked, so that nothing is checked or reported twice. */
  #checked: [state?: unknown, problem?: string] = [];
  readonly #news: Error[] = [];
  #announced: [state?: unknown, canUndo?: boolean, canRedo?: boolean] = [];
  #status: 'idle' | 'busy' | 'destroyed' = 'idle';

  constructor(
    private readonly doc: Y.Doc,
    private readonly name: string,
    private readonly initial: unknown,
    private readonly settings: Settings,
  ) {
    this.#root = doc.getMap(name);
    settings.validate(initial);
    const plan = this.#planner().value(initial, []);
    const isNew = this.#root.size === 0;
    if (isNew) Y.applyUpdate(doc, seedOf(name, plan, settings.encoding), this);
    this.#survey = survey(this.#root);
    if (this.#survey.tooNew) throw this.#error(`cannot be bound: ${this.#survey.tooNew}`);
    this.state = initial;
    this.#follow(isNew);
    doc.on('beforeTransaction', this.#onStart);
    doc.on('afterAllTransactions', this.#onEnd);
    doc.on('destroy', this.destroy);
    this.#onEnd();
  }

  /** Writes the state that `edit` makes of the current one. */
  write(edit: (state: unknown) => [next: unknown, changes: TrackedChange[]]): void {
    const { mirror } = this.#enter();
    const { rules, validate } = this.settings;
    const isInStep = this.state === mirror.state;
    const [next, target, writes] = this.#whileBusy(() => {
      const [next, changes] = edit(this.state);
      if (next === undefined) throw this.#error('cannot be undefined. Pass the whole next state.');
      if (next !== this.state) validate(next);
      // Otherwise the edit goes on top of what the document has, which it may well repair.
      const target = isInStep
        ? next
        : patchDeep(mirror.state, changes, { ...rules, checkBefore: false });
      const needed = isInStep ? changes : diffDeep(mirror.state, target, rules);
      return [next, target, this.#prepare(mirror, target, needed)] as const;
    });

    const takeOver = () => {
      mirror.state = target;
      mirror.catchUp([]);
      this.state = isInStep ? mirror.state : next;
      if (isInStep) this.#checked[0] = this.state;
    };
    if (!writes) {
      takeOver();
      return this.#announce();
    }
    this.doc.transact(() => {
      if (this.#survey.tree!.since === Infinity) {
        claim(this.#root, this.#survey.tree!);
        this.#survey = survey(this.#root);
      }
      // An item that goes to a new list, or comes from a deleted one, is edited in a further round.
      for (let round: typeof writes | undefined = writes; round?.(mirror);) {
        mirror.state = target;
        mirror.catchUp([]);
        round = this.#prepare(mirror, target, diffDeep(mirror.state, target, rules));
      }
      mirror.pool.endWrite();
      takeOver();
    }, this);
  }

  #prepare(mirror: Mirror, target: unknown, changes: TrackedChange[]) {
    const all = mirror.hasNatives
      ? [...changes, ...nativeMoves(mirror.state, changes, target, this.settings.rules)]
      : changes;
    return all.length > 0 ? prepare(all, target, this.#planner()) : undefined;
  }

  can(direction: 'undo' | 'redo'): boolean {
    return this.#followed?.history.has(direction) ?? false;
  }

  go(direction: 'undo' | 'redo'): void {
    const { history } = this.#enter();
    if (this.#unread.length > 0) {
      throw new Error(
        `Cannot ${direction} inside a Yjs transaction or observer. Do it afterwards.`,
      );
    }
    this.#whileBusy(() => history.go(direction));
    this.#onEnd();
  }

  clearHistory(): void {
    this.#followed?.history.clear();
  }

  readonly destroy = (): void => {
    this.#status = 'destroyed';
    this.doc.off('beforeTransaction', this.#onStart);
    this.doc.off('afterAllTransactions', this.#onEnd);
    this.doc.off('destroy', this.destroy);
    this.listeners.clear();
    this.#followed?.history.destroy();
    this.#followed = undefined;
  };

  readonly #onStart = (transaction: Y.Transaction): void => {
    if (transaction.origin !== this) this.#unread.push(transaction);
  };

  /** Listeners are called from here, outside any transaction, so that they are free to start one. */
  readonly #onEnd = (): void => {
    if (this.#status !== 'idle') return;
    this.#catchUp();
    // There are some only if this was bound in the middle of them.
    this.#unread = [...this.doc._transactionCleanups];
    if (this.#unread.length === 0) this.#followed?.mirror.rest();
    const rescues = this.#followed?.mirror.pool.takeRescues() ?? [];
    if (rescues.length > 0 && !this.#survey.tooNew) {
      const { type } = this.#followed!.mirror.pool;
      // Its end brings us back here.
      return this.doc.transact(() => rescues.forEach(([key, place]) => type.set(key, place)));
    }
    this.#check();
    this.#tellNews();
    this.#announce();
  };

  /** Reports what is amiss, though the state is good. `onError` is free to edit it. */
  #tellNews(): void {
    for (const error of this.#news.splice(0)) this.settings.onError(error);
  }

  #catchUp(): void {
    const unread = this.#unread;
    if (unread.length === 0) return;
    const mirror = this.#followed?.mirror;
    const last = this.#survey.tree;
    const touches = (type: unknown) => unread.some(({ changed }) => changed.has(type as never));
    if (!mirror || touches(this.#root) || touches(mirror.type)) this.#survey = survey(this.#root);
    if (this.#survey.tree?.type.get(ITEMS) === mirror?.pool.type) {
      mirror?.catchUp(unread);
      return mirror?.losses.splice(0).forEach((loss) => this.#noteLoss(loss));
    }

    this.#follow(true);
    if (
      last &&
      last.since !== Infinity &&
      this.#survey.tree &&
      last.key !== this.#survey.tree.key
    ) {
      const problem =
        'was begun twice, from different "initial" states, and the earlier one now counts. ' +
        'The "cause" of this error is the other. Give every client the same "initial".';
      this.settings.onError(this.#error(problem, { cause: this.state }));
    }
  }

  #noteLoss({ branch, slot, value }: Loss): void {
    const path = [...branch.path(), branch.stepOf(slot)].slice(1);
    const problem =
      `has lost a value at ${formatPath(path)}, where two clients created one at the same time. ` +
      'It is the "cause" of this error. To keep what both add, create it along with its parent.';
    this.#news.push(Object.assign(this.#error(problem, { cause: value }), { path }));
  }

  /** Turns to the tree that counts. Where its state may be much like the last, the two share. */
  #follow(shares: boolean): void {
    const [left, type] = [this.#followed, this.#survey.tree?.type];
    this.#followed = undefined;
    if (left) this.#whileBusy(() => left.history.destroy());
    if (type === undefined) return;
    const mirror = new Mirror(type, this.settings.encoding);
    if (shares && !mirror.problem()) mirror.state = reconcile(this.state, mirror.state);
    this.#followed = { mirror, history: new History(type, this) };
    const lacking = fieldsNotIn(type, this.initial, this.settings.encoding);
    if (lacking.length === 0) return;
    const problem =
      `lacks ${lacking.map(formatPath).join(', ')}, as it was begun from another "initial". ` +
      'Leave "initial" as it was, and add a new field with update.';
    this.#news.push(this.#error(problem));
  }

  /** Takes the mirror's state if it is good, and else reports why not. */
  #check(): void {
    const mirror = this.#followed?.mirror;
    const [state, problem] = [mirror?.state, this.#survey.problem ?? mirror?.problem()];
    if (Object.is(state, this.#checked[0]) && problem === this.#checked[1]) return;
    this.#checked = [state, problem];
    if (problem) return this.settings.onError(this.#error(`cannot be read: ${problem}`));
    try {
      this.settings.validate(state);
    } catch (error) {
      return this.#report(error);
    }
    this.state = state;
  }

  #announce(): void {
    const now = [this.state, this.can('undo'), this.can('redo')] as const;
    if (now.every((part, i) => Object.is(part, this.#announced[i]))) return;
    this.#announced = [...now];
    for (const listener of [...this.listeners]) {
      try {
        if (this.listeners.has(listener)) listener();
      } catch (error) {
        this.#report(error);
      }
    }
  }

  #report(error: unknown): void {
    this.settings.onError(
      error instanceof Error ? error : new Error(messageOf(error), { cause: error }),
    );
  }

  /** Makes ready for a write, which may come in the middle of another's transaction. */
  #enter(): Followed {
    if (this.#status === 'destroyed') throw this.#error('is no longer bound. Bind it again.');
    if (this.#status === 'busy') {
      throw this.#error('is in the middle of an edit. Make one after the other.');
    }
    this.#catchUp();
    this.#check();
    if (this.#followed && !this.#survey.tooNew) return this.#followed;
    throw this.#error(`cannot be written: ${this.#survey.problem}`);
  }

  /** A new one each time, as it remembers the identities that it has seen. */
  #planner(): Planner {
    return new Planner(readRules(this.settings.rules, 'bind'), this.settings.encoding);
  }

  #whileBusy<T>(work: () => T): T {
    this.#status = 'busy';
    try {
      return work();
    } finally {
      if (this.#status === 'busy') this.#status = 'idle';
    }
  }

  #error(problem: string, options?: ErrorOptions): Error {
    return new Error(`The shared state ${describe(this.name)} ${problem}`, options);
  }
}
