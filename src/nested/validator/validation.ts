// One check of a state. Each pattern goes down by itself, beside the last state that passed.

import { diffVectors } from '../../changes/align.js';
import { commonContainer, containerOf } from '../../containers/container-of.js';
import type { Container, Pair } from '../../containers/container.js';
import { PathError } from '../../containers/errors.js';
import { Walk } from '../../containers/walk.js';
import { MISSING } from '../../contracts.js';
import { isObject } from '../../equiv/core/atoms.js';
import { describe } from '../../equiv/core/errors.js';
import { advance, MEMBER, type Pattern } from '../../equiv/deep/patterns.js';
import type { Check } from './schema.js';

interface Declared {
  readonly text: string;
  readonly check: Check;
}

/** What is left of a pattern at some depth. */
export class Stage {
  readonly declared: Declared;
  readonly step: string | symbol | undefined;
  readonly next: Stage | undefined;
  /** Whether the step is `**`. */
  readonly repeats: boolean;
  /** The objects that have passed from here on. */
  readonly passed = new WeakSet<object>();

  constructor(
    pattern: Pattern<Declared>,
    /** After a `**`, most places have nothing that the pattern names, which is no fault. */
    readonly isSearching = false,
  ) {
    this.declared = pattern.effect;
    this.step = pattern.step;
    this.repeats = advance([pattern], MEMBER).includes(pattern);
    this.next = pattern.rest && new Stage(pattern.rest, isSearching || this.repeats);
  }
}

/** What a value has to pass, and what passed that in its place before, or else `MISSING`. */
interface Task {
  readonly stage: Stage;
  readonly before: unknown;
}

/** The part that a step of a pattern names. Digits name an index or a number key as well. */
function partNamed(value: unknown, name: string): [step: unknown, part: unknown] {
  const container = containerOf(value);
  const part = container ? container.get(value, name) : MISSING;
  const isNumber = container?.shape !== 'record' && String(Number(name)) === name;
  if (!container || part !== MISSING || !isNumber) return [name, part];
  return [Number(name), container.get(value, Number(name))];
}

/** The parts of a value, less those that it shares with the one before. */
function* newParts(container: Container, before: unknown, value: unknown): Iterable<Pair> {
  const isVersion = commonContainer(before, value) !== undefined;
  if (isVersion && container.shape === 'sequence') {
    const hunks = diffVectors(container.vector(before), container.vector(value));
    for (const { start, end, otherStart, otherEnd } of hunks) {
      for (let old = start, step = otherStart; step < otherEnd; old++, step++) {
        const replaced = old < end ? container.get(before, old) : MISSING;
        yield { step, before: replaced, after: container.get(value, step) };
      }
    }
    return;
  }
  const pairs = isVersion ? container.pair(before, value) : undefined;
  if (pairs) {
    for (const pair of pairs) {
      if (pair.after !== MISSING) yield { ...pair, step: pair.newKey ?? pair.step };
    }
    return;
  }
  for (const [step, after] of container.entries(value)) {
    yield { step, before: isVersion ? container.get(before, step) : MISSING, after };
  }
}

export class Validation extends Walk<void> {
  visit(value: unknown, task: Task): void {
    const { stage, before } = task;
    if (Object.is(value, before) || (isObject(value) && stage.passed.has(value))) return;
    if (stage.step === undefined) stage.declared.check(value, this.path);
    else if (typeof stage.step !== 'string') this.#visitAll(value, task);
    else if (stage.isSearching) this.#search(value, stage.step, task);
    else this.#visitNamed(value, stage.step, task);
    if (isObject(value)) stage.passed.add(value);
  }

  /** As with `getIn`, what is missing is `undefined`, and the schema says whether it may be. */
  #visitNamed(value: unknown, name: string, { stage, before }: Task): void {
    this.#checkHasParts(value, stage);
    const [step, part] = partNamed(value, name);
    const next: Task = { stage: stage.next!, before: partNamed(before, name)[1] };
    this.visitPart(step, part === MISSING ? undefined : part, next);
  }

  /** A map that is only met on the way need not take the name as a key, so it is not asked. */
  #search(value: unknown, name: string, task: Task): void {
    const container = containerOf(value);
    if (container?.shape === 'map' || container?.shape === 'set') {
      for (const { step, before, after } of newParts(container, task.before, value)) {
        const isNamed = (typeof step === 'number' ? String(step) : step) === name;
        if (isNamed)
          this.visitPart(step, after, { stage: task.stage.next!, before } satisfies Task);
      }
    } else if (partNamed(value, name)[1] !== MISSING) {
      const isVersion = containerOf(task.before) === container;
      this.#visitNamed(value, name, isVersion ? task : { ...task, before: MISSING });
    }
  }

  #visitAll(value: unknown, task: Task): void {
    const { stage, before } = task;
    if (stage.repeats) this.visit(value, { stage: stage.next!, before });
    else this.#checkHasParts(value, stage);
    const container = containerOf(value);
    if (!container) return;
    const below = stage.repeats ? stage : stage.next!;
    const visitParts = () => {
      for (const { step, before: old, after } of newParts(container, before, value)) {
        this.visitPart(step, after, { stage: below, before: old } satisfies Task);
      }
    };
    // Only `**` can go round a cycle for ever.
    if (stage.repeats && !stage.isSearching) this.enter(value, task, visitParts);
    else visitParts();
  }

  #checkHasParts(value: unknown, { isSearching, declared }: Stage): void {
    if (isSearching || value == null || containerOf(value)) return;
    throw new PathError(
      [...this.path],
      `is ${describe(value)}, but the pattern ${describe(declared.text)} needs a plain object, ` +
        'an array or a collection there.',
    );
  }
}
