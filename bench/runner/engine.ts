import type { Connection, Job } from '../harness/protocol.js';
import type { EngineName } from '../harness/suite.js';

export interface Engine {
  name: EngineName;
  version: string;
  /** Runs a bundle in a new process, so that no library warms up or slows down another. */
  launch(file: string, job: Job, report: Connection['report']): Promise<void>;
  close?(): Promise<void>;
}
