// Saves wait here for their turn. Those that wait together are written as one.

import type { Keeper } from './keeper.js';

export interface Save {
  readonly state: unknown;
  resolve(): void;
  reject(error: unknown): void;
}

export class SaveQueue {
  /** Resolves when the saves so far have ended. */
  drained = Promise.resolve();
  #waiting: Save[] = [];

  constructor(private readonly keeper: Keeper) {}

  add(save: Save): void {
    if (this.#waiting.push(save) === 1) this.drained = this.drained.then(() => this.#saveWaiting());
  }

  /** Saves the newest waiting state that can be saved, which stands for those before it. */
  async #saveWaiting(): Promise<void> {
    const { keeper } = this;
    const saves = this.#waiting;
    this.#waiting = [];
    for (let newest, stride = 1; (newest = saves.at(-1));) {
      try {
        await keeper.save(newest.state);
        return saves.forEach((save) => save.resolve());
      } catch (error) {
        // A text that the storage refuses costs O(size of the state), so each refusal stands for
        // twice as many saves as the one before. The oldest always gets a try of its own.
        const count = keeper.madeText ? Math.max(1, Math.min(stride, saves.length - 1)) : 1;
        if (keeper.madeText) stride *= 2;
        for (const save of saves.splice(-count)) save.reject(error);
      }
    }
  }
}
