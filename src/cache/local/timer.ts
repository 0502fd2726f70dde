/** A longer delay makes `setTimeout` fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** The globals that `startTimer` needs. */
export const TIMERS = ['setTimeout', 'clearTimeout'];

/** Stops a timer, or whatever else would call back. */
export type Cancel = () => void;

/**
 * Calls back after `delay` milliseconds, which may be `Infinity`. The wait is a chain of `steps`
 * timers, so a stall of the event loop, however long, uses up only one of them.
 */
export function startTimer(delay: number, onTime: () => void, steps = 1): Cancel | undefined {
  if (delay === Infinity) return undefined;
  const step = Math.min(Math.ceil(delay / steps), MAX_DELAY);
  let timer: ReturnType<typeof setTimeout>;
  const wait = (left: number) => {
    timer = left > step ? setTimeout(() => wait(left - step), step) : setTimeout(onTime, left);
  };
  wait(delay);
  return () => clearTimeout(timer);
}

/** The error for something that took over `timeout` milliseconds. */
export function timedOut(what: string, timeout: number): Error {
  const message = `${what} did not answer in ${timeout} ms. Check it, or raise "timeout".`;
  return Object.assign(new Error(message), { name: 'TimeoutError' });
}
