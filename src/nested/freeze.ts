import { collectionKind, isCollection } from '../collections/collection.js';
import type { NodeReader } from '../collections/core/kind.js';
import { isObject } from '../equiv/core/atoms.js';
import { isImmerDraft } from '../equiv/core/token.js';
import { containerOf } from '../containers/container-of.js';

/** Values whose parts have been frozen. `Object.isFrozen` would speak only for the value itself. */
const frozenValues = /* @__PURE__ */ new WeakSet<object>();
/** The same for nodes, which are apart because a history is its own node. */
const frozenNodes = /* @__PURE__ */ new WeakSet<object>();

/**
 * Freezes the plain objects, arrays, Maps and Sets in a state, inside collections too, and returns
 * the state. It is for development: a mutation then throws, where it would have changed every
 * version. Costs only what it has not seen before.
 * @example store.subscribe(() => freezeDeep(store.getState()))
 */
export function freezeDeep<T>(state: T): T {
  // A list of work in the place of recursion, so that any depth and any cycle will do.
  const waiting: unknown[] = [state];
  const add = (value: unknown) => isObject(value) && waiting.push(value);
  while (waiting.length > 0) {
    const value = waiting.pop() as object;
    const container = containerOf(value);
    if (container === undefined || frozenValues.has(value) || isImmerDraft(value)) continue;
    if (isCollection(value)) {
      const { nodes } = collectionKind(value);
      eachUnseenValue(nodes, nodes.top(value), add);
    } else {
      for (const [step, part] of container.entries(value)) {
        add(step);
        add(part);
      }
      if (container.shape === 'map' || container.shape === 'set') disableWrites(value);
      Object.freeze(value);
    }
    frozenValues.add(value);
  }
  return state;
}

/** Keys are left out, as a collection keeps its own frozen copies of them. */
function eachUnseenValue(nodes: NodeReader, node: object, visit: (value: unknown) => void): void {
  if (frozenNodes.has(node)) return;
  frozenNodes.add(node);
  nodes.eachEntry(node, (_, value) => visit(value));
  for (const child of nodes.children(node)) eachUnseenValue(nodes, child, visit);
}

/** `Object.freeze` does not stop the methods of a Map or a Set. */
function disableWrites(native: object): void {
  if (!Object.isExtensible(native)) return;
  for (const name of ['set', 'add', 'delete', 'clear']) {
    if (name in native) Object.defineProperty(native, name, { value: refuseWrite });
  }
}

function refuseWrite(): never {
  throw new TypeError('This Map or Set was frozen by freezeDeep. Change a copy, or use setIn.');
}
