import { Edit, MISSING, type Plan } from '../../contracts.js';
import { lastWins } from './keyed.js';
import type { Contents, Backend } from './backend.js';

type Entry = readonly [token: unknown, value: unknown];

/** Looking keys up beats walking both when one side is this many times smaller. */
export const LOPSIDED = 16;

/** How the entries of two roots relate, outside the subtrees that they share. */
interface Overlap {
  readonly left: Entry[];
  readonly right: Entry[];
  /** Keys that both have, with their values in the second where those differ. */
  readonly changed: Entry[];
}

/**
 * `combine` for a backend whose shape depends on its history, so that subtrees cannot be grafted.
 * It finds what differs, and edits the first operand or builds anew, whichever is less work.
 * `inOrder` sorts entries of a root into the sequence in which they are iterated.
 */
export function combineByEdits<Root>(
  backend: Backend<Root>,
  a: Contents<Root>,
  b: Contents<Root>,
  plan: Plan,
  inOrder: (pairs: Entry[], root: Root) => Entry[],
): Contents<Root> {
  if (a.size === 0) return plan.right ? b : a;
  let { root, size } = a;
  const write = (token: unknown, value: unknown, update?: Edit['update']) => {
    const edit = new Edit(token, value, update);
    root = backend.write(root, a.root, edit);
    size += edit.growth;
    return true;
  };
  const build = (pairs: Entry[]) =>
    backend.build(
      pairs.map(([token]) => token),
      pairs.map(([, value]) => value),
      lastWins,
    );

  const { resolve } = plan;
  if (resolve || b.size * LOPSIDED < a.size) {
    if (!plan.left) return build(inOrder(entriesInBoth(backend, a.root, b.root), a.root));
    backend.every(b.root, (token, theirs) =>
      write(token, theirs, (ours, stored) => {
        if (ours === MISSING) return plan.right ? theirs : MISSING;
        return !plan.both ? MISSING : resolve ? resolve(ours, theirs, stored) : theirs;
      }),
    );
    return { root, size };
  }

  if (!plan.right && a.size * LOPSIDED < b.size) {
    backend.every(a.root, (token) => {
      const inBoth = backend.find(b.root, token, false) !== MISSING;
      return (inBoth ? plan.both : plan.left) || write(token, MISSING);
    });
    return { root, size };
  }

  const { left, right, changed } = overlapOf(backend, a, b, plan);
  if (!plan.both && left.length < a.size) ({ root, size } = build(inOrder(left, a.root)));
  if (!plan.left) for (const [token] of left) write(token, MISSING);
  if (plan.both) for (const [token, value] of changed) write(token, value);
  for (const [token, value] of inOrder(right, b.root)) write(token, value);
  return { root, size };
}

/** The entries of `large` whose keys `small` has too. */
function entriesInBoth<Root>(backend: Backend<Root>, large: Root, small: Root): Entry[] {
  const pairs: Entry[] = [];
  backend.every(small, (probe) => {
    const token = backend.find(large, probe, true);
    return token === MISSING || pairs.push([token, backend.find(large, probe, false)]) > 0;
  });
  return pairs;
}

function overlapOf<Root>(
  backend: Backend<Root>,
  a: Contents<Root>,
  b: Contents<Root>,
  plan: Plan,
): Overlap {
  const overlap: Overlap = { left: [], right: [], changed: [] };
  const into = (pairs: Entry[]) => (token: unknown, value: unknown) =>
    pairs.push([token, value]) > 0;
  backend.zip(a.root, b.root, {
    left: plan.left && plan.both ? undefined : into(overlap.left),
    right: plan.right ? into(overlap.right) : undefined,
    both: (token, ours, _, theirs) =>
      Object.is(ours, theirs) || overlap.changed.push([token, theirs]) > 0,
  });
  return overlap;
}
