// Texts that carry their own checksum: a JSON object whose first field, `sum`, covers all after it.

import type { Fields } from '../equiv/core/fields.js';

const START = '{"sum":"';
const HEAD_LENGTH = '{"sum":"01234567",'.length;

let table: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 && 0xedb88320);
  return remainder;
}

/** The CRC-32 of a text in UTF-16LE, which takes no encoding of it first. */
export function crc32(text: string): number {
  const remainders = (table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte)));
  let crc = -1;
  for (let i = 0; i < text.length; i++) {
    crc ^= text.charCodeAt(i);
    crc = remainders[crc & 255] ^ (crc >>> 8);
    crc = remainders[crc & 255] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

const headFor = (rest: string) => `${START}${crc32(rest).toString(16).padStart(8, '0')}",`;

export function stringifyWithSum(fields: Fields): string {
  const rest = JSON.stringify(fields).slice(1);
  return headFor(rest) + rest;
}

/** Whether a text is as it was written, but for a byte-order mark and white space around it. */
export function hasRightSum(text: string): boolean {
  const bare = text.trim();
  return bare.startsWith(START) && bare.startsWith(headFor(bare.slice(HEAD_LENGTH)));
}
