import { Sightings } from '../changes/groups.js';
import type { Item } from '../changes/match.js';
import { equalityOf, readRules, type Rules, type Scope } from '../changes/rules.js';
import { traceItems } from '../changes/trace.js';
import { isKeyed, transformEntries, type Keyed } from '../collections/core/keyed.js';
import type { UndoHistory } from '../collections/history/undo-history.js';
import { commonContainer } from '../containers/container-of.js';
import type { Container, Sequence } from '../containers/container.js';
import { areInterchangeable } from '../containers/interchangeable.js';
import type { NativeTable } from '../containers/native.js';
import { CycleError, Walk } from '../containers/walk.js';
import { writePairs } from '../containers/write-pairs.js';
import { isIdentical, MISSING } from '../contracts.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';

/**
 * A value that equals `fresh`, and shares with `old` every object and node that it can. It is `old`
 * itself if the two are equal. Costs O(size of `fresh`), less what they share already.
 * @example useQuery({ queryKey, queryFn, structuralSharing: reconcile })
 */
export function reconcile<T>(old: unknown, fresh: T, rules: Rules = {}): T {
  const scope = readRules(rules, 'reconcile', [], equalityOf(areInterchangeable));
  try {
    return new Reconciliation(old, scope).visit(fresh, old, scope) as T;
  } catch (error) {
    // A copy of a part of a cycle would lead back to the original.
    if (error instanceof CycleError) return fresh;
    throw error;
  }
}

class Reconciliation extends Walk<unknown, Scope> {
  /** The old items of each 'movable' pattern, once one is looked for. */
  readonly #groups = new Map<string, Sightings>();

  constructor(
    private readonly oldRoot: unknown,
    private readonly rootScope: Scope,
  ) {
    super();
  }

  visit(fresh: unknown, old: unknown, scope: Scope): unknown {
    if (isIdentical(old, fresh)) return old;
    scope.check(fresh, this.path);
    const container = scope.rule === 'whole' ? undefined : commonContainer(old, fresh);
    if (container === undefined) return areInterchangeable(old, fresh) ? old : fresh;
    return this.enter(fresh, old, () => this.#visitParts(container, fresh, old, scope), scope);
  }

  #visitAt(step: unknown, fresh: unknown, old: unknown, scope: Scope): unknown {
    return this.visitPart(step, fresh, old, scope.at(step));
  }

  #visitParts(container: Container, fresh: unknown, old: unknown, scope: Scope): unknown {
    switch (container.shape) {
      case 'sequence':
        return scope.isPositional
          ? this.#visitPairs(container, fresh, old, scope)
          : this.#visitItems(container, fresh, old, scope);
      case 'history':
        return this.#visitStates(fresh as UndoHistory<unknown>, old as UndoHistory<unknown>, scope);
      case 'record':
      case 'map':
      case 'set':
        if (!isKeyed(fresh))
          return this.#visitNative(container as NativeTable<unknown>, fresh, old, scope);
        if (container.keepsOrder!(old, fresh))
          return this.#visitPairs(container, fresh, old, scope);
        return fresh.shape === 'set' ? fresh : this.#visitReordered(container, fresh, old, scope);
    }
  }

  /** Writes the old parts into a copy of the fresh value, which keeps its order. */
  #visitNative(table: NativeTable<unknown>, fresh: unknown, old: unknown, scope: Scope): unknown {
    const editor = table.open(fresh);
    const oldSteps = table.steps(old);
    let [count, isSame, keepsOrder] = [0, true, true];
    for (const step of table.steps(fresh)) {
      const [before, after] = [table.get(old, step), table.get(fresh, step)];
      const value = this.#visitAt(step, after, before, scope);
      if (!isIdentical(value, after)) editor.set(step, value);
      isSame &&= isIdentical(value, before);
      keepsOrder &&= equals(step, oldSteps[count]);
      count++;
    }
    if (count !== oldSteps.length) return editor.done();
    if (table.shape === 'record') return isSame ? old : editor.done();
    // A Map or a Set is there to be iterated, so its order counts. Objects as its keys are new ones.
    return keepsOrder && (isSame || areInterchangeable(old, fresh)) ? old : editor.done();
  }

  /** Writes the differences to the old collection, so that its other nodes stay. */
  #visitPairs(container: Container, fresh: unknown, old: unknown, scope: Scope): unknown {
    const pairs = container.pair(old, fresh)!.map((pair) => ({
      ...pair,
      after: this.#visitAt(pair.step, pair.after, pair.before, scope),
    }));
    return writePairs(container, old, pairs);
  }

  #visitReordered(container: Container, fresh: Keyed, old: unknown, scope: Scope): unknown {
    return transformEntries(fresh, (token, value) =>
      this.#visitAt(reveal(token), value, container.get(old, token), scope),
    );
  }

  #visitItems(sequence: Sequence, fresh: unknown, old: unknown, scope: Scope): unknown {
    const { stretches } = traceItems(sequence, old, fresh, scope, this.path);
    const shifts = stretches.some(({ come }) => come.some(({ gap }) => gap !== undefined));
    if (shifts && areInterchangeable(old, fresh)) return old;
    const editor = sequence.open(old);
    for (const { otherStart, gone, come } of stretches) {
      const items = come.map((item) =>
        this.#visitAt(item.index, item.value, this.#oldVersionOf(item, scope), scope),
      );
      const isAsBefore =
        items.length === gone.length && gone.every(({ value }, i) => isIdentical(value, items[i]));
      if (!isAsBefore) editor.splice(otherStart, gone.length, items);
    }
    return editor.done();
  }

  #oldVersionOf({ match, id }: Item, { rule, pattern }: Scope): unknown {
    if (match || id === undefined || rule !== 'movable') return match ? match.value : MISSING;
    if (!this.#groups.has(pattern!)) {
      this.#groups.set(pattern!, new Sightings(pattern!).addAll(this.oldRoot, this.rootScope));
    }
    return this.#groups.get(pattern!)!.of(id).at(0)?.value ?? MISSING;
  }

  #visitStates(fresh: UndoHistory<unknown>, old: UndoHistory<unknown>, scope: Scope): unknown {
    const present = this.#visitAt('present', fresh.present, old.present, scope);
    const kept = old.replace(present);
    return areInterchangeable(kept, fresh) ? kept : fresh.replace(present);
  }
}
