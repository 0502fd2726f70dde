import { readOptions, validatorIn, type CodecOptions, type ParseOptions } from '../options.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';
import { randomName } from './format.js';

/** The writing end of a stream of states. */
export interface StreamWriter<T = unknown> {
  /**
   * The text for the next state: the first whole, and each later one only what is new, by identity.
   * Costs O(what changed), amortized.
   * @throws {CodecError} as `stringify` does. The stream is then as it was.
   */
  write(state: T): string;
}

/** The reading end of a stream of states. */
export interface StreamReader<T = unknown> {
  /**
   * The state in the next text, which shares with the last one. Costs O(what changed).
   * @throws {CodecError} for a text that is damaged, out of turn or from another writer. The reader
   * can then go on with the right one.
   */
  read(text: string): T;
}

/**
 * Makes a writer that turns each state into a text of what changed, for `createReader`. Costs O(1).
 * @example store.subscribe(() => worker.postMessage(writer.write(store.getState())));
 */
export function createWriter<T = unknown>(options: CodecOptions = {}): StreamWriter<T> {
  const encoder = new Encoder(randomName(), readOptions(options, 'createWriter', 'validate'));
  return { write: (state) => encoder.write(state) };
}

/**
 * Makes a reader for the texts of one writer, in their order. Only `validate` checks that they
 * hold a `T`. Costs O(1).
 * @example onmessage = ({ data }) => render(reader.read(data));
 */
export function createReader<T = unknown>(options: ParseOptions<T> = {}): StreamReader<T> {
  const decoder = new Decoder(readOptions(options, 'createReader', 'validate'));
  const validate = validatorIn(options);
  return { read: (text) => validate(decoder.read(text)) };
}
