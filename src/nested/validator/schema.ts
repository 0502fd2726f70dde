// The part of Standard Schema (https://standardschema.dev), version 1, that checking needs.

import { PathError, type Steps } from '../../containers/errors.js';
import { isObject } from '../../equiv/core/atoms.js';
import { describe } from '../../equiv/core/errors.js';

interface Verdict {
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
      }[]
    | undefined;
}

/** A schema of any library that has the Standard Schema interface, such as Zod, Valibot or ArkType. */
export interface StandardSchema {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Verdict | Promise<Verdict>;
  };
}

/** One complaint of a schema. It also has whatever else its library put there. */
export interface SchemaIssue {
  readonly message: string;
  /** The steps from the root of the state to the fault. */
  readonly path: readonly unknown[];
}

/** The `PathError` of a validator. Its `path` is that of the first issue. */
export class SchemaError extends PathError {
  constructor(
    /** All that the schema said of the first value to fail. */
    readonly issues: readonly SchemaIssue[],
    pattern: string,
  ) {
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more in "issues")` : '';
    const [{ path, message }] = issues;
    super(path, `does not fit the schema for ${describe(pattern)}: ${message}${more}`);
  }
}

/** Throws unless a value, which lies at `path`, fits. */
export type Check = (value: unknown, path: Steps) => void;

export function checkerOf(schema: StandardSchema, pattern: string): Check {
  const standard = schema?.['~standard'];
  if (standard?.version !== 1 || typeof standard.validate !== 'function') {
    throw new TypeError(
      `The pattern ${describe(pattern)} needs a Standard Schema of version 1, such as one of ` +
        `Zod 3.24 or Valibot 1 and later, but it has ${describe(schema)}.`,
    );
  }
  return (value, path) => {
    const verdict = standard.validate(value);
    if ('then' in verdict) {
      // Nobody is going to wait for it.
      verdict.then(undefined, () => {});
      throw new TypeError(
        `The ${standard.vendor} schema for ${describe(pattern)} is async, and a validator cannot ` +
          'wait. Take its async checks out, and run them yourself.',
      );
    }
    if (!verdict.issues) return;
    const issues = Array.from(verdict.issues, (issue) => {
      const steps = Array.from(issue.path ?? [], (step) => (isObject(step) ? step.key : step));
      return { ...issue, message: issue.message, path: [...path, ...steps] };
    });
    throw new SchemaError(issues.length > 0 ? issues : [{ message: 'refused', path }], pattern);
  };
}
