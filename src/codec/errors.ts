import { shorten } from '../equiv/core/errors.js';

/** A value cannot be written, or a text cannot be read. */
export class CodecError extends Error {
  override name = 'CodecError';
  /**
   * Where the fault is: in the value when writing, such as `users.get(7).onSave`, and in the
   * document when reading, such as `shared[2].base`. It is `''` for the whole.
   */
  readonly path: string;

  constructor(message: string, path = '', options?: { readonly cause?: unknown }) {
    super(message, options);
    this.path = path;
  }
}

/** A fault, raised by code that does not know where it is. The walk above it adds the path. */
export class Refusal extends Error {}

/** The error for a fault at the end of some steps, such as `.users[0]`. */
export function faultAt(verb: 'read' | 'write', steps: string, fault: unknown): CodecError {
  const path = steps.replace(/^\./, '');
  const place = shorten(path) || (verb === 'read' ? 'the text' : 'the value');
  const problem = fault instanceof Error ? fault.message : String(fault);
  const options = fault instanceof Refusal ? undefined : { cause: fault };
  return new CodecError(`Cannot ${verb} ${place}: ${problem}`, path, options);
}
