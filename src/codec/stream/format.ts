// What the two ends of a stream agree on. docs/formats/streams.md is the specification.

/** The field that makes an object a text of a stream, and holds its version. */
export const STREAM_MARK = '$equimapStream';
export const STREAM_VERSION = 1;

let namesMade = 0;

/**
 * A name that no other writer has, in 12 hexadecimal digits. It is no secret, and some engines have
 * no `crypto`. The time and the count keep names apart where a test has fixed `Math.random`.
 */
export function randomName(): string {
  const number = Math.floor(Math.random() * 2 ** 48) + Date.now() + namesMade++;
  return number.toString(16).padStart(12, '0').slice(-12);
}
