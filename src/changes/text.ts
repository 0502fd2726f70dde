// Values that take two edits at once: numbers under the rule 'counter', and strings under 'text'.

import { MISSING } from '../contracts.js';
import { alignArrays } from './align.js';

/** `text` takes the place of the UTF-16 units from `start` up to `end` in the old string. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edits that turn one string into another, in order. None splits a surrogate pair. */
export function textEdits(before: string, after: string): TextEdit[] {
  const [a, b] = [[...before], [...after]];
  let [passed, offset] = [0, 0];
  const offsetOf = (index: number) => {
    while (passed < index) offset += a[passed++].length;
    return offset;
  };
  const edits: TextEdit[] = [];
  for (const hunk of alignArrays(a, b)) {
    const [start, end] = [offsetOf(hunk.start), offsetOf(hunk.end)];
    const edit = { start, end, text: b.slice(hunk.otherStart, hunk.otherEnd).join('') };
    const last = edits.at(-1);
    const between = last && before.slice(last.end, start);
    // A new word keeps some letters of the old one by chance, and is still one edit.
    if (last && WITHIN_A_WORD.test(between!)) {
      edits[edits.length - 1] = { start: last.start, end, text: last.text + between + edit.text };
    } else edits.push(edit);
  }
  return edits;
}

const WITHIN_A_WORD = /^[^\s.,;:]{1,2}$/u;

/** Both sides' edits. Where two overlap, theirs is made and ours is not, and `overlaps` says so. */
export function mergeText(base: unknown, ours: unknown, theirs: unknown) {
  if (typeof base !== 'string' || typeof ours !== 'string' || typeof theirs !== 'string') return;
  const [ourEdits, theirEdits] = [textEdits(base, ours), textEdits(base, theirs)];
  let [merged, passed, overlaps] = ['', 0, false];
  for (let i = 0, j = 0; i < ourEdits.length || j < theirEdits.length;) {
    const [our, their] = [ourEdits.at(i), theirEdits.at(j)];
    if (our && their) {
      const areAlike =
        our.start === their.start && our.end === their.end && our.text === their.text;
      if (areAlike || (our.start < their.end && their.start < our.end)) {
        overlaps ||= !areAlike;
        i++;
        continue;
      }
    }
    const next = our && (!their || our.end <= their.start) ? ourEdits[i++] : theirEdits[j++];
    merged += base.slice(passed, next.start) + next.text;
    passed = next.end;
  }
  return { merged: merged + base.slice(passed), overlaps };
}

/** Our number with their change added, if all are of one type. A new counter starts from zero. */
export function addUp(base: unknown, ours: unknown, theirs: unknown): unknown {
  const type = typeof theirs;
  if ((type !== 'number' && type !== 'bigint') || typeof ours !== type) return undefined;
  if (base === MISSING || base == null) return (ours as number) + (theirs as number);
  return typeof base === type
    ? (ours as number) + ((theirs as number) - (base as number))
    : undefined;
}
