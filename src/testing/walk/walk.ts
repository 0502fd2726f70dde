import { formatStep } from '../../equiv/core/errors.js';
import type { Rule } from '../../equiv/core/rule.js';
import { DeepRule, ignored } from '../../equiv/deep/rule.js';
import { AllRule } from '../../equiv/strategies/all.js';
import { Structural } from '../../equiv/structural/structural.js';
import { descend } from '../descend/rules.js';
import { readHow, type Terms } from '../how.js';
import { Misuse } from '../predicate.js';
import { show } from '../report/show.js';
import { addsMatcher, holdsMatcher } from './asymmetric.js';
import { Glance } from './glance.js';
import { Thrown } from './reading.js';
import { withoutRepeats } from './repeats.js';
import { changed, compare } from './requests.js';
import type {
  Context,
  Finding,
  Mismatch,
  Outcome,
  Pair,
  Question,
  PathStep,
  Task,
} from './requests.js';
import { runMatcher } from './runners.js';
import { Verdicts } from './verdicts.js';

/** Below this depth a value is a long chain, where each glance would give up. */
const GLANCE_DEPTH = 64;
/** A flat pair that takes fewer requests is cheaper to test again than to remember. */
const WORTH_REMEMBERING = 32;

/** A pair that the walk is inside. */
class Frame {
  requests = 0;
  /** Whether the request in progress has to hold for the pair to be equal. */
  required = false;
  /** The place of the assumption that this pair is equal, once it is made. */
  assumption?: number;
  /** The place of the oldest assumption that the answers so far rest on. */
  restsOn = Infinity;

  constructor(
    readonly pair: Pair,
    readonly task: Task,
    readonly deciding: boolean,
    readonly path: string,
  ) {}
}

/** One walk over two values to list their differences. */
class Inspection {
  readonly findings: Finding[] = [];
  /** Whether some place was judged by several rules, each of which may have reported it. */
  mayRepeat = false;
  readonly #frames: Frame[] = [];
  readonly #verdicts = new Verdicts();
  readonly #glance = new Glance();
  readonly #mayGlance: boolean;
  readonly #names = new Map<Rule, string>();
  readonly #reporting: Context;
  readonly #deciding: Context;

  constructor({ rule, partial, runner }: Terms, actual: unknown, expected: unknown) {
    this.#mayGlance = tellsMatchersFromData(rule) || !addsMatcher(actual, expected);
    let loose: boolean | undefined;
    const isLoose = () => (loose ??= partial || holdsMatcher(expected));
    const accepts: Context['accepts'] = (matcher, actual) =>
      runMatcher(matcher, actual, runner, areEquivalent);
    const decide = (question: Question) => this.run(question);
    this.#reporting = { deciding: false, partial, isLoose, accepts, decide };
    this.#deciding = { ...this.#reporting, deciding: true };
  }

  run(question: Question): boolean {
    const frames = this.#frames;
    const depth = frames.length;
    let answer = this.#ask(question, frames.at(-1));
    while (frames.length > depth) {
      const frame = frames[frames.length - 1];
      const failed = frame.deciding && frame.required && !answer;
      answer = failed ? this.#leave(false) : this.#advance(frame, answer);
    }
    return answer;
  }

  /** Serves a frame's next request, and returns the answer for the frame that is then on top. */
  #advance(frame: Frame, answer: boolean): boolean {
    let request;
    try {
      request = frame.task.next(answer).value;
    } catch (error) {
      request = failure(frame.pair, error);
    }
    if (!request) return this.#leave(true);
    frame.required = request.op !== 'test';
    if (++frame.requests === WORTH_REMEMBERING) this.#assume(frame);
    const isQuestion = request.op === 'compare' || request.op === 'test';
    if (isQuestion) return this.#ask(request as Question, frame);
    if (!frame.deciding) this.#report(request as Mismatch, extend(frame.path, request.step));
    return false;
  }

  /** Answers a question, or enters its pair, in which case the answer comes on leaving it. */
  #ask(question: Question, parent?: Frame): boolean {
    const { rule, actual, expected, step } = question;
    const unreadable = Thrown.is(actual) || Thrown.is(expected);
    const mayGlance = this.#mayGlance && this.#frames.length < GLANCE_DEPTH && !unreadable;
    if (rule === ignored || (mayGlance && this.#glance.findsEqual(question))) return true;

    const deciding = question.op === 'test' || !!parent?.deciding;
    const known = this.#verdicts.get(question);
    if (typeof known === 'number') parent!.restsOn = Math.min(parent!.restsOn, known);
    const differs = known === false;
    // A pair that is known to differ still has to be gone into for its report.
    const needsReport = differs && !deciding;
    if (known !== undefined && !needsReport) return !differs;

    const outcome = unreadable ? changed(question) : this.#look(question, deciding);
    if (outcome === true) return true;
    const path = deciding ? '' : extend(parent?.path ?? '', step);
    if ('op' in outcome) {
      if (!deciding) this.#report(outcome, extend(path, outcome.step));
      return false;
    }
    if (parent) this.#assume(parent);
    if (!deciding) this.#verdicts.markReported(question);
    this.mayRepeat ||= !deciding && rule instanceof AllRule;
    this.#frames.push(new Frame(question, outcome, deciding, path));
    return true;
  }

  #look(pair: Pair, deciding: boolean): Outcome {
    const { actual, expected } = pair;
    // Outside the `try`, because its one error is about the options and no difference.
    const rule = pair.rule instanceof DeepRule ? pair.rule.inside(actual, expected) : pair.rule;
    if (!rule) return true;
    try {
      return descend({ rule, actual, expected }, deciding ? this.#deciding : this.#reporting);
    } catch (error) {
      return failure(pair, error);
    }
  }

  #assume(frame: Frame): void {
    if (frame.deciding) frame.assumption ??= this.#verdicts.assume(frame.pair);
  }

  #leave(equal: boolean): boolean {
    const { assumption, restsOn } = this.#frames.pop()!;
    if (equal && restsOn < (assumption ?? Infinity)) {
      const parent = this.#frames[this.#frames.length - 1];
      parent.restsOn = Math.min(parent.restsOn, restsOn);
    } else if (assumption !== undefined) this.#verdicts.settle(assumption, equal);
    return equal;
  }

  #report({ op, rule, actual, expected, note, member }: Mismatch, path: string): void {
    // The full name of `Eq.deep` spells out its options, which say nothing about this place.
    if (!this.#names.has(rule)) this.#names.set(rule, rule.kind === 'deep' ? 'deep' : rule.name);
    this.findings.push({
      path,
      kind: op,
      actual: Thrown.unwrap(actual),
      expected: Thrown.unwrap(expected),
      rule: this.#names.get(rule)!,
      ruleKind: rule.kind,
      threw: { actual: Thrown.is(actual), expected: Thrown.is(expected) },
      note,
      member,
    });
  }
}

/** Other rules, such as `Eq.pick`, would find the absent fields of a matcher equal to absent ones. */
function tellsMatchersFromData(rule: Rule): boolean {
  if (!(rule instanceof DeepRule)) return rule instanceof Structural || !rule.args;
  const { paths, types } = rule.settings.given;
  return [...Object.values(paths ?? {}), ...(types ?? []).map(({ how }) => how)].every(
    tellsMatchersFromData,
  );
}

function failure(pair: Pair, error: unknown): Mismatch {
  if (error instanceof Misuse) throw error;
  return changed(pair, undefined, `comparing them threw ${show(error, 200)}`);
}

function extend(path: string, step?: PathStep): string {
  if (step === undefined) return path;
  const text = typeof step === 'function' ? step() : formatStep(step);
  return path === '' && text[0] === '.' ? text.slice(1) : path + text;
}

/** Equality by the default terms, where the matchers may be on either side. */
function areEquivalent(a: unknown, b: unknown): boolean {
  const [actual, expected] = holdsMatcher(a) ? [b, a] : [a, b];
  return findAll(actual, expected, readHow({}, 'A matcher')).length === 0;
}

export function findAll(actual: unknown, expected: unknown, terms: Terms): Finding[] {
  const walk = new Inspection(terms, actual, expected);
  walk.run(compare(terms.rule, actual, expected));
  return walk.mayRepeat ? withoutRepeats(walk.findings) : walk.findings;
}
