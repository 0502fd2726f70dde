import { MAX_DEPTH, PathError, tooDeep } from './errors.js';
import { formatPath } from './path-text.js';

/** A value is remembered if it took more visits than this, so that small ones cost no entry. */
const WORTH_REMEMBERING = 32;

/**
 * A walk down a value, beside another that it is compared with. It keeps the path, refuses cycles
 * and excess depth, and does not work twice on a large part that it reaches twice.
 */
export abstract class Walk<Result> {
  protected readonly path: unknown[] = [];
  readonly #ancestors: unknown[] = [];
  readonly #known = new Map<unknown, { other: unknown; result: Result }>();
  #visits = 0;

  /** The result for any value. It calls `enter` for one whose parts it needs. */
  abstract visit(value: unknown, other?: unknown): Result;

  /** The result for the part at a step. */
  protected visitPart(step: unknown, value: unknown, other?: unknown): Result {
    this.#visits++;
    if (this.path.push(step) > MAX_DEPTH) throw tooDeep(this.path);
    const result = this.visit(value, other);
    this.path.pop();
    return result;
  }

  /** Runs `visitParts`, unless its result is known. */
  protected enter(value: unknown, other: unknown, visitParts: () => Result): Result {
    const known = this.#known.get(value);
    if (known !== undefined && known.other === other) return known.result;
    const depth = this.#ancestors.indexOf(value);
    if (depth >= 0) {
      const ancestor = formatPath(this.path.slice(0, depth));
      throw new PathError(this.path, `refers back to ${ancestor}. Store an id in its place.`);
    }
    const start = this.#visits;
    this.#ancestors.push(value);
    const result = visitParts();
    this.#ancestors.pop();
    if (this.#visits - start > WORTH_REMEMBERING) this.#known.set(value, { other, result });
    return result;
  }
}
