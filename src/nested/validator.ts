import { containerOf } from '../containers/container-of.js';
import { records } from '../containers/native.js';
import { MISSING } from '../contracts.js';
import { describe } from '../equiv/core/errors.js';
import { parsePattern } from '../equiv/deep/patterns.js';
import { checkerOf, type StandardSchema } from './validator/schema.js';
import { Stage, Validation } from './validator/validation.js';

export { SchemaError, type SchemaIssue, type StandardSchema } from './validator/schema.js';

/**
 * Checks a state and returns that same state, so what a schema would transform is not used.
 * @throws {SchemaError} a `PathError` with the issues of the first value that does not fit.
 */
export interface Validator<T = unknown> {
  <State extends T>(state: State): State;
  (state: unknown): T;
}

/**
 * Makes a function that checks the parts of a state against Standard Schemas, by path patterns.
 * The first check costs O(size), and each later one only what has not passed before.
 * @example
 * const check = validator<State>({ 'posts.*': Post, settings: Settings });
 * const journal = await openJournal(storage, 'blog', { validate: check });
 */
export function validator<T = unknown>(
  schemas: Readonly<Record<string, StandardSchema>>,
): Validator<T> {
  if (containerOf(schemas) !== records || '~standard' in schemas) {
    throw new TypeError(
      `validator takes a schema for each pattern, such as { 'posts.*': Post }, but got ` +
        `${describe(schemas)}. For the whole state, the pattern is ''.`,
    );
  }
  const stages = Object.entries(schemas).map(([text, schema]) => {
    const effect = { text, check: checkerOf(schema, text) };
    return new Stage(text === '' ? { effect } : parsePattern(text, effect, 'validator'));
  });
  let before: unknown = MISSING;
  return (state: unknown) => {
    for (const stage of stages) new Validation().visit(state, { stage, before });
    before = state;
    return state as T;
  };
}
