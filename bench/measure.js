import { Bench } from 'tinybench';
import { liveBytes } from './host.js';

const MIN_WARM_UPS = 2;
const MIN_SAMPLES = 3;
const MAX_SAMPLES = 10_000;

/** Samples that take longer than this are not taken again in the same process. */
const MAX_REPEATED_MS = 100;

const timing = (ms, count) => ({ value: (ms * 1e6) / count, unit: 'ns' });

/** Times one run of `count` operations, which returns its answer. */
export function timeOnce(run, count) {
  const began = performance.now();
  const answer = run();
  return { ...timing(performance.now() - began, count), samples: 1, answer };
}

/**
 * Times `run(prepare(sample))` for about `budget` milliseconds, `prepare` left out.
 * A run makes `count` operations and returns its answer; the first sample's is the one compared.
 */
export function time({ prepare = () => {}, run, count = 1 }, budget) {
  let sample = 0;
  let input;
  const next = () => void (input = prepare(sample++));

  const began = performance.now();
  const elapsed = () => performance.now() - began;
  next();
  const first = timeOnce(() => run(input), count);
  if ((first.value * count) / 1e6 > Math.max(4 * budget, 500)) return first;

  // Warming up also shows how many samples fit the budget, `prepare` included.
  let each = elapsed();
  while (sample <= MIN_WARM_UPS || elapsed() < Math.max(budget / 2, 25)) {
    const before = elapsed();
    next();
    run(input);
    each = elapsed() - before;
  }
  const iterations = Math.min(Math.max(Math.round(budget / each), MIN_SAMPLES), MAX_SAMPLES);

  const bench = new Bench({ iterations, time: 0, warmup: false, throws: true });
  // Keeping the answer stops an optimiser from dropping the work behind it.
  bench.add('cell', () => void (bench.answer = run(input)), { beforeEach: next, async: false });
  const { p50, mad, samplesCount } = bench.runSync()[0].result.latency;
  const figures = { ...timing(p50, count), spread: mad / p50, samples: samplesCount };
  return { ...figures, answer: first.answer, repeatable: each < MAX_REPEATED_MS };
}

/** The bytes that stay reachable from what `make` returns, divided by `count`. */
export function weigh({ make, answerOf, count = 1 }) {
  const before = liveBytes();
  const kept = make();
  const value = (liveBytes() - before) / count;
  return { value, unit: 'B', answer: answerOf(kept) };
}
