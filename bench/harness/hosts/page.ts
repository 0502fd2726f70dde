// What a job needs from a browser. process.ts gives the same elsewhere.
import type { Connection, Job } from '../protocol.js';

// The runner puts these two on the page.
declare const getJob: () => Promise<Job>;
declare const report: Connection['report'];

declare const performance: { memory: { usedJSHeapSize: number } };

export async function connect(): Promise<Connection> {
  return { job: await getJob(), report, close() {} };
}

export async function readData(path: string): Promise<Blob> {
  const response = await fetch(path.startsWith('/') ? path : `/packages/${path}`);
  if (!response.ok) throw new Error(`There is no file ${path}.`);
  return response.blob();
}

export function liveBytes(): number {
  gc!();
  gc!();
  return performance.memory.usedJSHeapSize;
}
