import type { Finding } from './requests.js';

/** Longer paths share their text until they are read, and reading them all would be quadratic. */
const MAX_PATH = 1000;
/** A key that is neither a string nor a number, whose text other keys may have too. */
const AMBIGUOUS_STEP = /\([^"\d)-]|…/;

/** The findings, less those that an earlier part of an `Eq.all` has made already. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const byPath = new Map<string, Finding[]>();
  return findings.filter((finding) => {
    const { path } = finding;
    if (path.length > MAX_PATH || AMBIGUOUS_STEP.test(path)) return true;
    const earlier = byPath.get(path) ?? [];
    if (earlier.some((other) => saySame(other, finding))) return false;
    byPath.set(path, [...earlier, finding]);
    return true;
  });
}

function saySame(a: Finding, b: Finding): boolean {
  return a.kind === b.kind && Object.is(a.actual, b.actual) && Object.is(a.expected, b.expected);
}
