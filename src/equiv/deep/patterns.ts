import { describe } from '../core/errors.js';

/** `*` or `[*]`: any one step. */
const ONE = Symbol('*');
/** `**`: zero or more steps. */
const MANY = Symbol('**');

/** A step that has no name or index: into a set, a map or an unordered array. */
export const MEMBER: unique symbol = Symbol('member');

/** What is left of a path pattern to match, as a list. */
export interface Pattern<T> {
  /** Absent at the end of the pattern. */
  readonly step?: string | symbol;
  readonly rest?: Pattern<T>;
  /** What applies to the places that the whole pattern matches. */
  readonly effect: T;
}

const STEP =
  /\.(?:(\*\*?)|([^.[\]*\s"']+))|\[(?:(\*)|(0|[1-9]\d*)|("(?:[^"\\]|\\["\\])*")|'([^'\\]*)')]/y;

/** Reads a pattern such as `items[*].id`, `**.etag` or `headers["content-type"]`. */
export function parsePattern<T>(text: unknown, effect: T, option: string): Pattern<T> {
  if (typeof text !== 'string') {
    throw new TypeError(`"${option}" takes path patterns, but got ${describe(text)}.`);
  }
  const source = text.startsWith('[') ? text : `.${text}`;
  const steps: (string | symbol)[] = [];
  for (let at = 0; at < source.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const match = STEP.exec(source);
    if (!match) {
      throw new TypeError(
        `The path pattern ${describe(text)} in "${option}" is malformed at ` +
          `${describe(at === 0 ? text : source.slice(at))}. ` +
          'Patterns read like owner.email, items[*].id, **.etag or headers["content-type"].',
      );
    }
    const [, stars, name, star, index, double, single] = match;
    if (stars ?? star) steps.push(stars === '**' ? MANY : ONE);
    else steps.push(double ? JSON.parse(double) : (name ?? index ?? single));
  }
  return steps.reduceRight<Pattern<T>>((rest, step) => ({ step, rest, effect }), { effect });
}

/** The patterns, and what is left of each where a leading `**` matches no step. */
export function start<T>(patterns: readonly Pattern<T>[]): Pattern<T>[] {
  const live = new Set<Pattern<T>>();
  for (let pattern of patterns) {
    for (live.add(pattern); pattern.step === MANY; live.add(pattern)) pattern = pattern.rest!;
  }
  return [...live];
}

/** What is left of the patterns after one step, in the order in which they were declared. */
export function advance<T>(patterns: readonly Pattern<T>[], step: PropertyKey): Pattern<T>[] {
  return start(
    patterns.flatMap((pattern) => {
      if (pattern.step === MANY) return [pattern];
      return pattern.step === ONE || pattern.step === step ? [pattern.rest!] : [];
    }),
  );
}
