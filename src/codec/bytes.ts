// Binary data as base64, with the elements of typed arrays in little-endian order.

import { unexpected } from './format.js';

/** How many bytes go into one call as its arguments. */
const CHUNK = 4096;

/** Converts between this machine's byte order and little-endian. */
function littleEndian(bytes: Uint8Array, width: number): Uint8Array {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return bytes;
  return bytes.map((_, i) => bytes[i ^ (width - 1)]);
}

export function toBase64(view: ArrayBufferView, width: number): string {
  const bytes = littleEndian(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), width);
  let binary = '';
  for (let i = 0; i < bytes.length; i += CHUNK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + CHUNK));
  }
  return btoa(binary);
}

export function fromBase64(text: string, width: number): ArrayBufferLike {
  if (text.length % 4 !== 0 || /[^A-Za-z\d+/=]|=[^=]|===/.test(text)) {
    throw unexpected(text, 'base64');
  }
  const binary = atob(text);
  if (binary.length % width !== 0) throw unexpected(text, `elements of ${width} bytes`);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return littleEndian(bytes, width).buffer;
}
