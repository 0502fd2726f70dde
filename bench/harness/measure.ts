import { liveBytes } from '#host';
import { Bench } from 'tinybench';
import type { Answer, Figure, Pace } from './protocol.js';

/** Gives a figure for each turn. */
export type Timing = (pace: Pace) => AsyncIterable<Figure>;

export interface Task<Input> {
  /** Makes the input of a sample, off the clock. Samples count from 0. */
  prepare?(sample: number): Input;
  /** The work of one sample, best 0.1 to 5 ms of it. The answer of sample 0 is checked. */
  run(input: Input): Answer | Promise<Answer>;
  /** The operations in a sample, by which its time is divided. */
  count?: number;
  /** The work runs through many functions, each seldom, so the compiler is slow to reach them all. */
  warmsSlowly?: boolean;
  note?: string;
}

const WARM_UP_TURNS = 2;
const SLOW_WARM_UP_TURNS = 50;
const MAX_SAMPLES = 10_000;

/** A task whose samples outlast their turns takes no more turns once it has had this long. */
const PATIENCE_MS = 300;

/** Times `run(prepare(sample))`, in nanoseconds for an operation. */
export function time<Input = undefined>(task: Task<Input>): Timing {
  const { prepare, run, count = 1, note } = task;
  const warmUpTurns = task.warmsSlowly ? SLOW_WARM_UP_TURNS : WARM_UP_TURNS;
  let sample = 0;
  let input: Input;
  const next = () => void (input = prepare?.(sample++) as Input);

  return async function* ({ turns, turnMs }) {
    const began = performance.now();
    next();
    const prepared = performance.now();
    const first = run(input);
    const isAsync = typeof first === 'object';
    const answer = await first;
    const firstMs = performance.now() - prepared;
    const figureOf = (ms: number) => ({ value: (ms * 1e6) / count, unit: 'ns', answer, note });

    const allowance = Math.max(PATIENCE_MS, 3 * turns * turnMs);
    // A sample as long as this has warmed itself up.
    if (firstMs > allowance) return yield figureOf(firstMs);

    let sampleMs = performance.now() - began;
    while (performance.now() - prepared < warmUpTurns * turnMs) {
      const before = performance.now();
      next();
      await run(input);
      sampleMs = performance.now() - before;
    }

    for (let turn = 0, spent = 0; turn < turns && spent < allowance; turn++) {
      const before = performance.now();
      const iterations = Math.min(Math.ceil(turnMs / sampleMs), MAX_SAMPLES);
      // The mean, because a median would leave out the samples that pay for the garbage of all.
      const mean = await meanMs(() => run(input), next, iterations, isAsync);
      const elapsed = performance.now() - before;
      sampleMs = elapsed / iterations;
      spent += elapsed;
      yield figureOf(mean);
    }
  };
}

async function meanMs(
  run: () => unknown,
  beforeEach: () => void,
  iterations: number,
  async: boolean,
) {
  const bench = new Bench({ iterations, time: 0, warmup: false, throws: true });
  // Keeping the answer stops an optimiser from dropping the work behind it.
  const kept: unknown[] = [];
  bench.add('cell', async ? run : () => void (kept[0] = run()), { beforeEach, async });
  const [{ result }] = async ? await bench.run() : bench.runSync();
  if (result.state !== 'completed') throw new Error(`The timing ended as ${result.state}.`);
  return result.latency.mean;
}

/** The bytes that stay reachable from what `make` returns, divided by `count`. */
export async function weigh<Kept>(task: {
  make(): Kept | Promise<Kept>;
  /** Reads what was made, after the weighing, which also keeps it alive until then. */
  answerOf(kept: Kept): Answer;
  count?: number;
}): Promise<Figure> {
  const before = liveBytes();
  const kept = await task.make();
  const value = (liveBytes() - before) / (task.count ?? 1);
  return { value, unit: 'B', answer: task.answerOf(kept) };
}
