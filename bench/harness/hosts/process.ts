// What a job needs from Node, Bun or Deno. page.ts gives the same in a browser.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';
import type { Connection } from '../protocol.js';

declare const Bun: { gc(force: boolean): number } | undefined;

/** Starts the lines that are for the runner, so that a suite can still print. */
export const REPORT_PREFIX = 'report ';

export async function connect(): Promise<Connection> {
  const replies = createInterface(process.stdin)[Symbol.asyncIterator]();
  return {
    job: JSON.parse(process.argv[2]),
    report(report) {
      console.log(REPORT_PREFIX + JSON.stringify(report));
      return replies.next();
    },
    close: () => process.exit(),
  };
}

/** A relative path starts from bench/node_modules. */
export async function readData(path: string): Promise<Blob> {
  return new Blob([new Uint8Array(await readFile(resolve('node_modules', path)))]);
}

/** Collects garbage, and returns the size of what is left. */
export function liveBytes(): number {
  // Bun's `heapUsed` lags behind a collection, but the collection returns the size.
  if (typeof Bun !== 'undefined') return Bun.gc(true);
  // Twice, because one collection leaves what only dead compiled code held.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
