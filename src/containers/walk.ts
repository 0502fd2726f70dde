import { MAX_DEPTH, PathError, tooDeep, type Steps } from './errors.js';
import { formatPath } from './path-text.js';

/** A value is remembered if it took more visits than this, so that small ones cost no entry. */
const WORTH_REMEMBERING = 32;

export class CycleError extends PathError {}

/**
 * A walk down a value, beside another that it is compared with. It keeps the path, refuses cycles
 * and excess depth, and does not work twice on a large part that it reaches twice.
 */
export abstract class Walk<Result, Context = void> {
  protected readonly path: unknown[];
  readonly #ancestors: unknown[] = [];
  readonly #known = new Map<unknown, { other: unknown; context?: Context; result: Result }>();
  #visits = 0;

  /** `start` is the path to where it begins. */
  constructor(start: Steps = []) {
    this.path = [...start];
  }

  /** The result for any value. It calls `enter` for one whose parts it needs. */
  abstract visit(value: unknown, other?: unknown, context?: Context): Result;

  /** The result for the part at a step. */
  protected visitPart(step: unknown, value: unknown, other?: unknown, context?: Context): Result {
    this.#visits++;
    if (this.path.push(step) > MAX_DEPTH) throw tooDeep(this.path);
    const result = this.visit(value, other, context);
    this.path.pop();
    return result;
  }

  /** Runs `visitParts`, unless its result is known. */
  protected enter(
    value: unknown,
    other: unknown,
    visitParts: () => Result,
    context?: Context,
  ): Result {
    const known = this.#known.get(value);
    if (known !== undefined && known.other === other && known.context === context)
      return known.result;
    const depth = this.#ancestors.indexOf(value);
    if (depth >= 0) {
      const ancestor = formatPath(this.path.slice(0, depth - this.#ancestors.length));
      throw new CycleError(this.path, `refers back to ${ancestor}. Store an id in its place.`);
    }
    const start = this.#visits;
    this.#ancestors.push(value);
    const result = visitParts();
    this.#ancestors.pop();
    if (this.#visits - start > WORTH_REMEMBERING)
      this.#known.set(value, { other, context, result });
    return result;
  }
}
