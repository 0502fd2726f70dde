// Runs one sample. It is a worker, so that the page can stop a sample that never ends.
import { format, inspect } from 'node-inspect-extracted';
import { transform } from 'sucrase';
import { moduleNamed } from './modules.js';
import type { Report } from './report.js';

// A loop that prints without end would otherwise keep the page too busy to stop it.
const MAX_MESSAGES = 500;
const MAX_MESSAGE_LENGTH = 5000;

const report = (message: Report) => postMessage(message);
let printed = 0;

function print(kind: 'log' | 'error', text: string) {
  const shown = text.length > MAX_MESSAGE_LENGTH ? `${text.slice(0, MAX_MESSAGE_LENGTH)}…` : text;
  printed++;
  if (printed <= MAX_MESSAGES) report({ kind, text: shown });
  if (printed === MAX_MESSAGES + 1)
    report({ kind: 'log', text: `Only the first ${MAX_MESSAGES} messages are shown.` });
}

const log = (...values: unknown[]) => print('log', format(...values));
const error = (...values: unknown[]) => print('error', format(...values));
const sampleConsole = { ...console, log, info: log, debug: log, warn: error, error };

function describe(thrown: unknown): string {
  if (!(thrown instanceof Error)) return `Uncaught ${inspect(thrown)}`;
  const line = thrown.stack?.match(/blob:\S+:(\d+):\d+/)?.[1];
  return `${line ? `Line ${line}: ` : ''}${thrown.name}: ${thrown.message}`;
}

async function run(source: string) {
  // Sucrase keeps each statement on its line, so an error's line is the one in the editor.
  const { code } = transform(source, { transforms: ['typescript', 'imports'] });
  const script = `export default async (require, exports, console) => {${code}\n}`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const sample = await import(/* @vite-ignore */ url);
  await sample.default(moduleNamed, {}, sampleConsole);
}

addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  print('error', describe(event.reason));
});

addEventListener('error', (event) => {
  event.preventDefault();
  print('error', describe(event.error));
});

addEventListener('message', async ({ data }: MessageEvent<string>) => {
  try {
    await run(data);
    report({ kind: 'finished' });
  } catch (thrown) {
    report({ kind: 'failed', text: describe(thrown) });
  }
});
