import { shorten } from '../../equiv/core/errors.js';
import type { Terms } from '../how.js';
import { isMatcher } from '../walk/asymmetric.js';
import type { Finding } from '../walk/requests.js';
import { findAll } from '../walk/walk.js';
import { contrast } from './contrast.js';
import { show } from './show.js';

const MAX_LINES = 20;
/** A longer path overhangs the column, so that it does not push every other line to the right. */
const MAX_COLUMN = 40;
const GUTTER = '   ';

/** Rules that look inside all that they can, and compare the rest by identity. */
const BY_CONTENT = ['deep', 'structural'];
/** Rules that judge as a reader would assume, so that naming them would be noise. */
const UNREMARKABLE = [
  ...BY_CONTENT,
  ...'data string number bigint boolean date bytes array record struct pick omit nullable variant'.split(
    ' ',
  ),
];

const count = (amount: number) => amount.toLocaleString('en-US');

/** A heading, a line for each of the first differences, and how many more there are. */
export function messageFor(findings: readonly Finding[], terms: Terms): string {
  const shown = findings.slice(0, MAX_LINES);
  const paths = shown.map(({ path }) => label(path));
  const column = Math.max(0, ...paths.map(({ length }) => length).filter((n) => n <= MAX_COLUMN));
  const lines = shown.map((finding, index) => {
    const text = sentence(finding, twinNote(finding, shown, terms));
    return `  ${paths[index].padEnd(column)}${GUTTER}${text}`;
  });
  const { length } = findings;
  if (length > MAX_LINES) lines.push(`  … and ${count(length - MAX_LINES)} more`);
  return [`${count(length)} ${length === 1 ? 'difference' : 'differences'}`, ...lines].join('\n');
}

function label(path: string): string {
  // Runners take a line that begins with the word "at" for a frame of the stack.
  return path === 'at' ? '.at' : shorten(path) || '(root)';
}

function sentence(finding: Finding, twin?: string): string {
  const { text, note } = wording(finding);
  const rule = UNREMARKABLE.includes(finding.ruleKind) ? undefined : shorten(finding.rule);
  const remarks = [rule, finding.note ?? note, twin].filter((remark) => remark !== undefined);
  return remarks.length > 0 ? `${text}${GUTTER}(${remarks.join('; ')})` : text;
}

function wording(finding: Finding): { text: string; note?: string } {
  const { kind, actual, expected, threw, ruleKind } = finding;
  const wanted = threw.expected ? `a getter that threw ${show(expected)}` : show(expected);
  const got = threw.actual ? `a getter that threw ${show(actual)}` : show(actual);
  if (kind === 'missing') return { text: `expected ${wanted}, but it is missing` };
  if (kind === 'unexpected') return { text: `got ${got}, but it is not expected` };
  if (threw.actual || threw.expected || isMatcher(expected)) {
    return { text: `expected ${wanted}, got ${got}` };
  }
  const byIdentity = [...BY_CONTENT, 'identity', 'sameValue'].includes(ruleKind);
  const sides = contrast(actual, expected, byIdentity);
  return { text: `expected ${sides.expected}, got ${sides.actual}`, note: sides.note };
}

/** How a missing member differs from an unexpected one that prints the same. */
function twinNote(
  { kind, member }: Finding,
  others: readonly Finding[],
  terms: Terms,
): string | undefined {
  if (kind !== 'missing' || !member) return undefined;
  const text = show(member.value);
  const twin = others.find(
    (other) => other.kind === 'unexpected' && other.member && show(other.member.value) === text,
  );
  const [cause] = twin
    ? findAll(twin.member!.value, member.value, { ...terms, rule: member.rule })
    : [];
  if (!cause) return undefined;
  const place = cause.path === '' ? '' : ` at ${shorten(cause.path)}`;
  return `the unexpected one differs${place}: ${sentence(cause)}`;
}
