// What the two ends of a stream agree on. docs/reference/saving.md is the specification.

/** The field that makes an object a text of a stream, and holds its version. */
export const STREAM_MARK = '$equimapStream';
export const STREAM_VERSION = 1;

/** A name that no other writer has, in 12 hexadecimal digits. */
export function randomName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
