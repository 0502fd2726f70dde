// What differs between the engines that the benchmarks run in.

/** Reads a JSON file from bench/node_modules. */
export async function readJson(path) {
  if (globalThis.document) return (await fetch(`/node_modules/${path}`)).json();
  const { readFileSync } = await import('node:fs');
  return JSON.parse(readFileSync(new URL(`node_modules/${path}`, import.meta.url), 'utf8'));
}

/** Collects garbage, and returns the size of what is left. */
export function liveBytes() {
  // Bun's `heapUsed` lags behind a collection, but the collection returns the size.
  if (globalThis.Bun) return globalThis.Bun.gc(true);
  // Twice, because one collection leaves what only dead compiled code held.
  globalThis.gc();
  globalThis.gc();
  if (globalThis.document) return performance.memory.usedJSHeapSize;
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
