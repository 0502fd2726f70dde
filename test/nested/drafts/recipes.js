// Random recipes, as data. One interpreter runs them on a draft, on Immer's, and on a mutable model.

import fc from 'fast-check';

const leaf = fc.constantFrom(0, 1, 2, 'a', 'b', null, true);
const name = fc.constantFrom('a', 'b', 'c', 'd');

/** The plan of a value: a leaf, or `{ type, parts }`. `build` makes a fresh value of it. */
function planOf(types, depth) {
  const part =
    depth === 1 ? leaf : fc.oneof(leaf, { arbitrary: planOf(types, depth - 1), weight: 3 });
  return fc.record({
    type: fc.constantFrom(...types),
    parts: fc.array(fc.tuple(name, part), { maxLength: 4 }),
  });
}

export function build(plan, makers) {
  if (typeof plan !== 'object' || plan === null) return plan;
  return makers[plan.type](plan.parts.map(([key, part]) => [key, build(part, makers)]));
}

export function programsOver(types) {
  const route = fc.array(fc.nat(9), { maxLength: 3 });
  const step = fc.record({
    action: fc.constantFrom('put', 'put', 'take', 'move', 'wrap', 'reorder', 'read'),
    route,
    otherRoute: route,
    name,
    at: fc.nat(9),
    way: fc.nat(9),
    wrapper: fc.constantFrom(...types),
    value: fc.oneof(leaf, planOf(types, 2)),
  });
  return fc.tuple(planOf(types, 3), fc.array(step, { maxLength: 8 }));
}

const pick = (items, at) => items[at % items.length];
const sizeOf = (row) => row.length ?? row.size;
const rank = (item) => (typeof item === 'object' ? '~' : String(item));
const byRank = (a, b) => rank(a).localeCompare(rank(b));

const record = {
  parts: (of) =>
    Object.keys(of)
      .sort()
      .map((key) => of[key]),
  put: (of, { name }, value) => (of[name] = value),
  take(of, { name }) {
    const value = of[name];
    delete of[name];
    return value;
  },
  reorder: (of) => Object.assign(of, { ...of }),
};

const map = {
  parts: (of) => [...of].sort(([a], [b]) => a.localeCompare(b)).map(([, value]) => value),
  put: (of, { name }, value) => of.set(name, value),
  take(of, { name }) {
    const value = of.get(name);
    of.delete(name);
    return value;
  },
  reorder(of, step) {
    if (step.way === 0) of.clear();
    else if (of.has(step.name)) map.put(of, step, map.take(of, step));
  },
};

const set = {
  parts: () => [],
  put: (of, { name }) => of.add(name),
  take: (of, { name }) => void of.delete(name),
  reorder: (of, { name }) => of.has(name) && of.delete(name) && of.add(name),
};

const row = {
  parts: (of) => [...of],
  put(of, { at, way }, value) {
    const index = at % (sizeOf(of) + 1);
    if (way < 3) of.push(value);
    else if (way < 5) of.unshift(value);
    else if (way < 8 || index === sizeOf(of)) of.splice(index, way % 2, value);
    else if (Array.isArray(of)) of[index] = value;
    else of.set(index, value);
  },
  take(of, { at, way }) {
    const index = [0, -1, at % sizeOf(of) || 0][way % 3];
    const value = of.at(index);
    if (way % 3 === 0) of.shift();
    else if (way % 3 === 1) of.pop();
    else of.splice(index, 1);
    return value;
  },
  reorder(of, { at, way }) {
    if (way < 2) of.reverse();
    else if (way < 4) of.sort(byRank);
    else if (sizeOf(of) === 0) return;
    else if (!Array.isArray(of)) of.move(at % of.size, way % of.size);
    else of.splice(way % of.length, 0, ...of.splice(at % of.length, 1));
  },
};

function handlerOf(value) {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value.splice) return row;
  if (value.add) return set;
  return value.set ? map : record;
}

function follow(root, route) {
  return route.reduce((value, at) => {
    const parts = handlerOf(value).parts(value).filter(handlerOf);
    return pick(parts, at) ?? value;
  }, root);
}

/** Runs the steps on a value by mutating it. `onRead` gets what each reading step has reached. */
export function perform(root, steps, makers, onRead = () => {}) {
  const put = (route, step, value) => {
    const target = follow(root, route);
    handlerOf(target).put(target, step, value ?? null);
  };
  for (const step of steps) {
    const target = follow(root, step.route);
    const { take, reorder } = handlerOf(target);
    if (step.action === 'put') put(step.route, step, build(step.value, makers));
    else if (step.action === 'take') take(target, step);
    else if (step.action === 'move') put(step.otherRoute, step, take(target, step));
    else if (step.action === 'reorder') reorder(target, step);
    else if (step.action === 'read') onRead(target);
    else
      put(step.otherRoute, step, makers[step.wrapper]([[step.name, take(target, step) ?? null]]));
  }
}

const keysOf = (entries) => entries.map(([key]) => key);
const valuesOf = (entries) => entries.map(([, value]) => value);

/** What makes a value of each type from entries, given what makes tables, rows and sets. */
export function makersOf(tables, rows, sets) {
  const through = (makers, read) =>
    Object.entries(makers).map(([type, make]) => [type, (entries) => make(read(entries))]);
  return {
    ...tables,
    ...Object.fromEntries([...through(rows, valuesOf), ...through(sets, keysOf)]),
  };
}
