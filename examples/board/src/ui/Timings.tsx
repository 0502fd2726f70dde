import { useStore } from '../state/store.ts';
import { timingStore } from '../state/timings.ts';

const FRAME_MS = 1000 / 60;

export function Timings() {
  const timings = useStore(timingStore, (all) => all);
  return (
    <section className="panel timings" aria-label="Edit times">
      <h2>Edit times</h2>
      <p className="hint">The edit, Yjs, views and render. A full bar is a frame at 60 Hz.</p>
      <ol>
        {timings.map(({ serial, label, ms }) => (
          <li key={serial}>
            <span>{label}</span>
            <data value={ms}>{ms.toFixed(1)} ms</data>
            <span className="bar" style={{ width: `${Math.min(100, (100 * ms) / FRAME_MS)}%` }} />
          </li>
        ))}
      </ol>
    </section>
  );
}
