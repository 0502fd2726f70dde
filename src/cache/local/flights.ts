// The keys of a cache that are being loaded. A key has one flight, or under `keepLate` one more for
// each load that it has given up on but may still store:
//
//   table ──▶ newest ⇄ older ⇄ … ⇄ oldest

import type { Rule } from '../../equiv/core/rule.js';
import { Table } from './table.js';
import type { Tag } from './tags.js';

/** How a key's load ended. */
export type Outcome = PromiseSettledResult<unknown>;

/** Why a call stopped waiting before it had its values. */
export interface Departure {
  readonly reason: unknown;
  readonly isTimeOut: boolean;
}

/** A load, as the calls that wait for it see it. */
export interface SharedLoad {
  /** Whether a new call may wait for it. Otherwise that call starts another. */
  readonly isJoinable: boolean;
  join(): void;
  /** Ends a `join`, with no departure if the call has all that it waited for. */
  leave(departure?: Departure): void;
}

/** A key whose value is on its way. It takes no room from the entries, so nothing evicts it. */
export class Flight {
  next: Flight | undefined = undefined;
  older: Flight | undefined = undefined;
  newer: Flight | undefined = undefined;
  /** What holds it, for as long as its value may be stored. */
  owner: Flights | undefined = undefined;
  tags: readonly Tag[] | undefined = undefined;
  /** What brings the value. A memoized function has none until it has returned a promise. */
  load: SharedLoad | undefined = undefined;
  /** What a memoized function returned. */
  promise: unknown = undefined;
  /** Whether the load gave a value that was accepted. If it fails even so, a callback threw. */
  hasArrived = false;
  outcome: Outcome | undefined = undefined;
  #settled: Promise<Outcome> | undefined;
  #resolve: ((outcome: Outcome) => void) | undefined;

  constructor(
    readonly hash: number,
    readonly token: unknown,
  ) {}

  /** Not a list of callbacks: workerd ends a request as hung unless it sees what that waits for. */
  get settled(): Promise<Outcome> {
    if (this.outcome) return Promise.resolve(this.outcome);
    return (this.#settled ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  /** Gives the waiters their outcome, unless they have had one. */
  settle(outcome: Outcome): void {
    this.outcome ??= outcome;
    this.#resolve?.(this.outcome);
  }
}

/** Flights by key, and each key's by age. */
export class Flights {
  readonly #newest: Table<Flight>;

  constructor(rule: Rule) {
    this.#newest = new Table(rule);
  }

  newest(hash: number, probe: unknown): Flight | undefined {
    return this.#newest.find(hash, probe);
  }

  /** The newest flight of each key. */
  toArray(): Flight[] {
    return this.#newest.records();
  }

  has(flight: Flight): boolean {
    return flight.owner === this;
  }

  add(flight: Flight): void {
    const older = this.newest(flight.hash, flight.token);
    if (older) {
      this.#newest.remove(older);
      older.newer = flight;
    }
    flight.older = older;
    flight.owner = this;
    this.#newest.add(flight);
  }

  /** Takes out a flight that is present. */
  remove(flight: Flight): void {
    const { older, newer } = flight;
    flight.owner = flight.older = flight.newer = undefined;
    if (older) older.newer = newer;
    if (newer) {
      newer.older = older;
    } else {
      this.#newest.remove(flight);
      if (older) this.#newest.add(older);
    }
  }
}
