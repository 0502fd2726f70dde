/** Whether the engine lets a test start a collection. Browsers do not. */
export const canCollect = Boolean(globalThis.Bun ?? globalThis.gc);

export async function collectGarbage() {
  // A WeakRef holds its target until the task that made or read it has ended.
  await new Promise((resolve) => setTimeout(resolve));
  if (globalThis.Bun) globalThis.Bun.gc(true);
  else globalThis.gc();
}
