/** Whether the engine lets a test start a collection. Browsers do not. */
export const canCollect = Boolean(globalThis.Bun ?? globalThis.gc);

export async function collectGarbage() {
  // More than once, as a function that is being optimised in the background holds what it has seen.
  for (let round = 0; round < 3; round++) {
    // A WeakRef holds its target until the task that made or read it has ended.
    await new Promise((resolve) => setTimeout(resolve, 5 * round));
    if (globalThis.Bun) globalThis.Bun.gc(true);
    else globalThis.gc();
  }
}
