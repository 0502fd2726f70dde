import { onUnmounted, ref } from 'vue';
import type { Output, Report } from './report.js';

/** Runs samples one at a time, each in a new worker. */
export function useRunner() {
  const status = ref<'Ready' | 'Running' | 'Finished' | 'Failed' | 'Stopped'>('Ready');
  const output = ref<Output[]>([]);
  // It outlives the sample's last line, so that the sample's timers can still print.
  let worker: Worker | undefined;

  function stop() {
    worker?.terminate();
    status.value = 'Stopped';
  }

  function clear() {
    stop();
    output.value = [];
    status.value = 'Ready';
  }

  function receive(report: Report) {
    switch (report.kind) {
      case 'finished':
        status.value = 'Finished';
        break;
      case 'failed':
        stop();
        output.value.push({ kind: 'error', text: report.text });
        status.value = 'Failed';
        break;
      default:
        output.value.push(report);
    }
  }

  function run(source: string) {
    clear();
    status.value = 'Running';
    worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = () =>
      receive({ kind: 'failed', text: 'The library did not load. Reload the page.' });
    worker.postMessage(source);
  }

  onUnmounted(stop);
  return { status, output, run, stop, clear };
}
