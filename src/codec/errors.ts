import { isObject } from '../equiv/core/atoms.js';
import { describe, shorten } from '../equiv/core/errors.js';
import { setField, type Fields } from '../equiv/core/fields.js';

/** A value cannot be written, or a text cannot be read. */
export class CodecError extends Error {
  declare name: string;
  /**
   * Where the fault is: in the value when writing, such as `users.get(7).onSave`, and in the
   * document when reading, such as `shared[2].base`. It is `''` for the whole.
   */
  readonly path: string;

  constructor(message: string, path = '', options?: { readonly cause?: unknown }) {
    super(message, options);
    setField(this as Fields, 'name', 'CodecError');
    this.path = path;
  }
}

/** A fault, raised by code that does not know where it is. The walk above it adds the path. */
export class Refusal extends Error {}

export function tooLong(maxLength: number): Refusal {
  return new Refusal(`the text would be longer than ${maxLength} characters. Raise "maxLength".`);
}

export function cycle(steps: string): Refusal {
  const target = shorten(steps.replace(/^\./, '')) || 'the value itself';
  return new Refusal(`it refers back to ${target}. Break the cycle, say with an id.`);
}

/** What was thrown, in words. It may be anything, or an error of another realm. */
export function messageOf(thrown: unknown): string {
  const message = isObject(thrown) ? (thrown as Error).message : String(thrown);
  return typeof message === 'string' ? message : `${describe(thrown)} was thrown.`;
}

/** The error for a fault at the end of some steps, such as `.users[0]`. */
export function faultAt(verb: 'read' | 'write', steps: string, fault: unknown): CodecError {
  const path = steps.replace(/^\./, '');
  const place = shorten(path) || (verb === 'read' ? 'the text' : 'the value');
  const options = fault instanceof Refusal ? undefined : { cause: fault };
  return new CodecError(`Cannot ${verb} ${place}: ${messageOf(fault)}`, path, options);
}
