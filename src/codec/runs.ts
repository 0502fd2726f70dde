/** Integers as runs of a first one and a count: 0, 1, 2, 7 is `[0, 3, 7, 1]`. */
export function toRuns(integers: readonly number[]): number[] {
  const runs: number[] = [];
  integers.forEach((integer, i) => {
    if (i > 0 && integer === integers[i - 1] + 1) runs[runs.length - 1]++;
    else runs.push(integer, 1);
  });
  return runs;
}
