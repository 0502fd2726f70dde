// What the runner and a job say to each other.

export type Answer = number | string | boolean;

/** One measurement. Less is better. */
export interface Figure {
  value: number;
  /** `ns`, `B`, or whatever was counted. */
  unit: string;
  answer?: Answer;
  note?: string;
}

/** A timed cell gets `turns` turns of `turnMs` milliseconds each. */
export interface Pace {
  turns: number;
  turnMs: number;
}

/** One library on one suite and one kind of key, in a process or page of its own. */
export interface Job {
  /** Its name in `libraries`, with `@<commit>` after it if it comes from `--against`. */
  library: string;
  keys: string;
  /** The earlier commit that `equimap` is bundled from, if any. */
  commit?: string;
  /** The run only shows that the suite works, so sizes should be tiny. */
  smoke: boolean;
  /** Where `readJson` finds each of the suite's `folders` that the command line gave. */
  folders: Record<string, string | undefined>;
  ops?: string[];
  sizes?: number[];
  pace: Pace;
}

export interface Report extends Figure {
  op: string;
  size: number;
}

/** A job's line to the runner. Others run while `report` is awaited; `null` passes a turn. */
export interface Connection {
  job: Job;
  report(report: Report | null): Promise<unknown>;
  close(): void;
}
