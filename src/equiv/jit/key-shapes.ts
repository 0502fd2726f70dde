// Finds the code for the shape of a key, and compiles the shapes that the default strategy meets often.

import { Budget, MAX_FIELDS, MAX_NAMES_LENGTH, type Limits } from './budget.js';
import { listCode, recordCode, type KeyCode } from './key-code.js';
import type { Find, Prober } from './prober.js';

/** The code for a shape, with a lookup under the default strategy. */
interface ShapeCode extends KeyCode {
  readonly find: Find;
}

/** After this many objects in a row with no code, the next `REST` are not looked up. */
const MAX_MISSES = 12;
const REST = 500;

/** The compiled records that begin with certain names, as a tree with a step for each name. */
class Branch {
  code: ShapeCode | undefined = undefined;
  private readonly children = new Map<string, Branch>();
  private lastName = '';
  private lastChild: Branch | undefined = undefined;

  child(name: string): Branch | undefined {
    if (name !== this.lastName) {
      this.lastName = name;
      this.lastChild = this.children.get(name);
    }
    return this.lastChild;
  }

  grow(name: string): Branch {
    if (!this.children.has(name)) this.children.set(name, new Branch());
    this.lastName = name;
    return (this.lastChild = this.children.get(name)!);
  }
}

/** A cheap sign of a plain object, which spares listing the fields of anything else. */
function looksPlain(key: object): boolean {
  return typeof key === 'object' && key.constructor === Object;
}

export class KeyShapes {
  private readonly records = new Branch();
  private readonly lists = Array<ShapeCode | undefined>(MAX_FIELDS + 1).fill(undefined);
  private readonly budget: Budget;
  private misses = 0;

  constructor(
    limits: Limits,
    private readonly generateFind: (prober: Prober) => Find,
  ) {
    this.budget = new Budget(limits);
  }

  /** The code for a key's shape, if it has been compiled. The code itself checks that the key is plain. */
  codeFor(key: object): ShapeCode | undefined {
    if (Array.isArray(key)) return this.codeForList(key.length);
    // To look at an object of a new shape is slow, and the plain path has to do it again.
    const code = this.misses < MAX_MISSES && looksPlain(key) ? this.findRecord(key) : undefined;
    this.misses = code ? 0 : (this.misses + 1) % (MAX_MISSES + REST);
    if (!code && this.budget.takesSample() && looksPlain(key)) this.countRecord(Object.keys(key));
    return code;
  }

  private withFind({ read, compare, prober }: KeyCode): ShapeCode {
    return { read, compare, prober, find: this.generateFind(prober) };
  }

  private findRecord(key: object): ShapeCode | undefined {
    let branch: Branch | undefined = this.records;
    for (const name in key) {
      if (!Object.prototype.hasOwnProperty.call(key, name)) continue;
      branch = branch.child(name);
      if (branch === undefined) return undefined;
    }
    return branch.code;
  }

  private countRecord(names: string[]): void {
    if (names.length === 0 || names.length > MAX_FIELDS) return;
    // Two shapes with one text would only be counted together.
    const text = names.join('');
    if (text.length > MAX_NAMES_LENGTH) return;
    const known = names.reduce<Branch | undefined>((at, name) => at?.child(name), this.records);
    if (known?.code) {
      this.misses = 0;
    } else if (this.budget.isHot(text)) {
      this.budget.spend(() => {
        const code = this.withFind(recordCode(names));
        names.reduce((at, name) => at.grow(name), this.records).code = code;
      });
    }
  }

  private codeForList(length: number): ShapeCode | undefined {
    if (length > MAX_FIELDS) return undefined;
    const { lists, budget } = this;
    if (lists[length] === undefined && budget.takesSample() && budget.isHot(length)) {
      budget.spend(() => (lists[length] = this.withFind(listCode(length))));
    }
    return lists[length];
  }
}
