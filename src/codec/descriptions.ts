// Strategies as JSON: "number", ["array", "string"], ["named", "byEmail"].

import type { Fields } from '../equiv/core/fields.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe, shorten } from '../equiv/core/errors.js';
import { publish, ruleOf } from '../equiv/core/publish.js';
import { Rule, sameRule } from '../equiv/core/rule.js';
import { data } from '../equiv/data/data.js';
import { deep } from '../equiv/deep/deep.js';
import { nullable, reverse } from '../equiv/strategies/adapters.js';
import { all } from '../equiv/strategies/all.js';
import { array, tuple, unordered } from '../equiv/strategies/arrays.js';
import { caseInsensitive } from '../equiv/strategies/case-insensitive.js';
import {
  bigint,
  boolean,
  bytes,
  date,
  identity,
  number,
  sameValue,
  string,
  structural,
} from '../equiv/strategies/primitives.js';
import { omit, record } from '../equiv/strategies/records.js';
import { pick, struct } from '../equiv/strategies/struct.js';
import { variant } from '../equiv/strategies/variant.js';
import { Refusal } from './errors.js';
import { asList, asString, isRecord, unexpected } from './format.js';
import type { Settings } from './options.js';

/** Each level of a strategy spells out all that is below it in its name, so depth multiplies cost. */
const MAX_LEVELS = 32;

const SIMPLE: Readonly<Fields> = {
  structural,
  data,
  identity,
  sameValue,
  string,
  number,
  bigint,
  boolean,
  date,
  bytes,
  caseInsensitive,
};

/** Writes or reads a strategy that is a part of another. */
type Convert = (part: unknown) => unknown;

/** How the arguments of a combinator turn into JSON, and the JSON into a strategy. */
interface Combinator {
  /** How many arguments it takes, if there is a limit. */
  readonly most?: number;
  write(args: readonly unknown[], part: Convert): readonly unknown[];
  read(args: unknown[], part: Convert): unknown;
}

const call = (make: (...args: never) => unknown, ...args: unknown[]): unknown =>
  Reflect.apply(make, undefined, args);

// Pairs, because the order of the fields counts, and tools feel free to sort an object's keys.
const toPairs = (parts: unknown, part: Convert) =>
  Object.entries(parts as Fields).map(([name, rule]) => [name, part(rule)]);

function fromPairs(json: unknown, part: Convert): Fields {
  const pairs = asList(json).map((pair) => atMost(2, asList(pair)));
  const parts = Object.fromEntries(pairs.map(([name, rule]) => [asString(name), part(rule)]));
  // An object would drop a name that comes twice, and move an integer to the front.
  const names = Object.keys(parts);
  const astray = pairs.find(([name], i) => name !== names[i]);
  if (astray) throw unexpected(astray[0], 'each name once, with integers first and rising');
  return parts;
}

/** Refuses further arguments, since to skip one would be to read another strategy. */
function atMost(count: number, args: unknown[]): unknown[] {
  if (args.length <= count) return args;
  throw unexpected(args[count], 'the end of the description');
}

const ofParts = (make: (...parts: never) => unknown, most?: number): Combinator => ({
  most,
  write: (args, part) => args.map(part),
  read: (args, part) => call(make, ...args.map(part)),
});

const ofNames = (make: (...names: never) => unknown): Combinator => ({
  write: (names) => names,
  read: (names) => call(make, ...names),
});

const withPaths = (options: unknown, convert: (paths: unknown) => unknown) =>
  isRecord(options) && options.paths ? { ...options, paths: convert(options.paths) } : options;

const COMBINATORS: Readonly<Record<string, Combinator>> = {
  array: ofParts(array, 1),
  tuple: ofParts(tuple),
  unordered: ofParts(unordered, 1),
  record: ofParts(record, 1),
  all: ofParts(all),
  reverse: ofParts(reverse, 1),
  pick: ofNames(pick),
  omit: ofNames(omit),
  nullable: {
    most: 2,
    write: ([inner, ...options], part) => [part(inner), ...options],
    read: ([inner, options], part) => call(nullable, part(inner), options),
  },
  struct: {
    write: ([fields], part) => toPairs(fields, part),
    read: (fields, part) => call(struct, fromPairs(fields, part)),
  },
  variant: {
    write: ([field, cases], part) => [field, ...toPairs(cases, part)],
    read: ([field, ...cases], part) => call(variant, field, fromPairs(cases, part)),
  },
  deep: {
    most: 1,
    write: (args, part) => args.map((given) => withPaths(given, (paths) => toPairs(paths, part))),
    read: ([given], part) =>
      call(
        deep,
        withPaths(given, (paths) => fromPairs(paths, part)),
      ),
  },
};

/** Whether an argument holds a function or a symbol, in itself or in the rules that it holds. */
function isOpaque(argument: unknown, intoRules: boolean): boolean {
  if (argument instanceof Rule) return intoRules && isOpaque(argument.args, true);
  if (typeof argument === 'function' || typeof argument === 'symbol') return true;
  if (!isObject(argument)) return typeof argument === 'number' && !Number.isFinite(argument);
  return Reflect.ownKeys(argument).some(
    (name) => typeof name === 'symbol' || isOpaque((argument as Fields)[name], intoRules),
  );
}

function checkLevel(level: number): void {
  if (level > MAX_LEVELS) throw new Refusal(`a strategy nests deeper than ${MAX_LEVELS} levels.`);
}

export function writeStrategy(rule: Rule, names: Settings['strategies'], level = 1): unknown {
  checkLevel(level);
  const { kind, args = [] } = rule;
  if (Object.hasOwn(SIMPLE, kind)) return kind;
  if (isOpaque(rule, true)) {
    for (const [name, named] of names) if (sameRule(named, rule)) return ['named', name];
  }
  if (isOpaque(args, false) || !Object.hasOwn(COMBINATORS, kind)) {
    throw new Refusal(
      `the strategy ${shorten(rule.name)} holds a function or a symbol. ` +
        'Give that same strategy a name, in writing and in reading: { strategies: { name: it } }.',
    );
  }
  const part: Convert = (inner) => writeStrategy(inner as Rule, names, level + 1);
  return [kind, ...COMBINATORS[kind].write(args, part)];
}

export function readStrategy(json: unknown, names: Settings['strategies'], level = 1): Rule {
  checkLevel(level);
  if (typeof json === 'string' && Object.hasOwn(SIMPLE, json)) return ruleOf(SIMPLE[json]);
  const [kind, ...args] = Array.isArray(json) ? json : [];
  if (kind === 'named') {
    const [name] = atMost(1, args);
    const rule = names.get(asString(name));
    if (rule) return rule;
    throw new Refusal(`the strategy ${describe(name)} is unknown. Pass it in "strategies".`);
  }
  if (typeof kind !== 'string' || !Object.hasOwn(COMBINATORS, kind)) {
    throw unexpected(kind ?? json, 'a known strategy');
  }
  const part: Convert = (inner) => publish(readStrategy(inner, names, level + 1));
  const { read, most = Infinity } = COMBINATORS[kind];
  return ruleOf(read(atMost(most, args), part));
}

/** Refuses the arbitrary order in which a view's `sortBy` breaks ties, as no description has it. */
export function checkOrderIsKept(rule: Rule, json: unknown, names: Settings['strategies']): void {
  if (rule.kind !== 'tuple' || !rule.ordered || readStrategy(json, names).ordered) return;
  throw new Refusal(
    `a part of the strategy ${shorten(rule.name)} has no order, so it could not be read. ` +
      "Write the view's source instead, or give Eq.custom a compare function.",
  );
}
