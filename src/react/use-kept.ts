import { useEffect, useState } from 'react';

/** What a component's last committed render chose. */
class Committed<T> {
  private last: { readonly value: T } | undefined = undefined;

  choose(stillServes: (last: T) => boolean, make: () => T): T {
    return this.last && stillServes(this.last.value) ? this.last.value : make();
  }

  commit(value: T): void {
    this.last = { value };
  }
}

/**
 * The value of the last committed render if it still serves, or else a new one. Either would be
 * right, so React and its compiler may remember or repeat the choice as they like. State that is
 * set while rendering would loop on a value that never serves twice, such as an inline function.
 */
export function useKept<T>(stillServes: (last: T) => boolean, make: () => T): T {
  const [committed] = useState(() => new Committed<T>());
  const value = committed.choose(stillServes, make);
  // In an effect, because React may throw a render away.
  useEffect(() => committed.commit(value), [committed, value]);
  return value;
}
