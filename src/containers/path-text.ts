// Paths as messages show them. `formatStep`, which writes a field or an index, is in `equiv`.

import { isObject } from '../equiv/core/atoms.js';
import { describe, formatStep, shorten } from '../equiv/core/errors.js';

/** JSON would go through a part each time that it is reached, which can take for ever. */
const MAX_PARTS = 50;

/** A key as a path shows it: `7` or `{"row":1}`, or a few words where JSON will not do. */
export function formatKey(key: unknown): string {
  if (!isObject(key)) return describe(key);
  let parts = 0;
  try {
    const text = JSON.stringify(key, (_, part: unknown) => {
      if (++parts > MAX_PARTS) throw new RangeError();
      return part;
    });
    return text === '{}' ? describe(key) : shorten(text);
  } catch {
    return describe(key);
  }
}

/** A path from the root of a state: `root.boards[{"id":7}].cards[3]`. */
export function formatPath(path: readonly unknown[]): string {
  const steps = path.map((step) =>
    typeof step === 'string' ? formatStep(step) : `[${formatKey(step)}]`,
  );
  return `root${shorten(steps.join(''))}`;
}
