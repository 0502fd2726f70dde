import { isObject } from './atoms.js';

/** One step of a path as JavaScript writes it: `.name`, `[2]` or `["content-type"]`. */
export function formatStep(step: PropertyKey): string {
  if (typeof step !== 'string') return `[${String(step)}]`;
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}

export function shorten(text: string): string {
  return text.length > 100 ? `${text.slice(0, 60)}…${text.slice(-30)}` : text;
}

/** A few words that say in an error message what a value is. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return shorten(JSON.stringify(value));
  if (!isObject(value)) return String(value) + (typeof value === 'bigint' ? 'n' : '');
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

export function checkFunction(value: unknown, name = 'The callback'): void {
  if (typeof value !== 'function') {
    throw new TypeError(`${name} must be a function, but it is ${describe(value)}.`);
  }
}

/** A value cannot be a key: it has a cycle, nests too deep, or does not fit its strategy. */
export class KeyError extends TypeError {
  declare name: string;
  /** Where in the key the fault is, such as `owner.team`. It is `''` for the key itself. */
  readonly path: string = '';
  /** @internal The path with its leading dot. */
  declare steps: string;
  /** @internal What the message says after the path. */
  declare problem: string | ((steps: string) => string);

  constructor(problem: string) {
    super(`key ${problem}`);
    Object.defineProperties(this, {
      // Assigning it would fail once the prototypes of errors are frozen.
      name: { value: 'KeyError', writable: true, enumerable: true },
      steps: { value: '', writable: true },
      problem: { value: problem, writable: true },
    });
  }
}

/**
 * Puts a step in front of a `KeyError`'s path as the error passes up through a key,
 * so that keys without a fault pay nothing for paths.
 */
export function within(error: unknown, step?: PropertyKey): unknown {
  if (!(error instanceof KeyError)) return error;
  const { problem } = error;
  const steps = (error.steps = (step === undefined ? '' : formatStep(step)) + error.steps);
  const message = `key${shorten(steps)} ${typeof problem === 'string' ? problem : problem(steps)}`;
  const stack = error.stack?.replace(error.message, () => message);
  return Object.assign(error, { stack, message, path: steps.replace(/^\./, '') });
}

export function wrongType(value: unknown, expected: string): KeyError {
  return new KeyError(
    `is ${describe(value)}, but its strategy takes ${expected}. Change the key or the strategy.`,
  );
}

/** For a value that passes for a built-in or for one of this library's, and then fails as one. */
export function unreadable(): KeyError {
  return new KeyError('is a proxy or detached, so it cannot be hashed. Use a copy.');
}
