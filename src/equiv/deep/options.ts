import { checkFunction, describe } from '../core/errors.js';
import { checkChoice, checkOptions } from '../core/options.js';
import { isStrategy } from '../core/publish.js';
import type { Rule } from '../core/rule.js';
import type { AnyStrategy } from '../core/types.js';
import { kindOf, PLAIN } from '../structural/kinds.js';
import type { Class } from './instances.js';
import { parsePattern, type Pattern } from './patterns.js';

/** Says whether to leave out a field. `path` ends in that field: `items[0].id`. */
export type FieldPredicate = (field: string, path: string) => boolean;

/** How to compare the instances of a class. `Eq.forClass` makes one. */
export interface ClassRule<How = AnyStrategy> {
  readonly type: Class;
  readonly how: How;
}

/** The options of `Eq.deep`. `How` is what may stand for a path or a type. */
export interface DeepOptions<How = AnyStrategy> {
  /**
   * How class instances compare. `'fields'`, the default: the same prototype and equal own
   * enumerable fields. `'shape'`: equal fields, whatever the prototype. `'identity'`: by identity.
   */
  readonly classes?: 'fields' | 'shape' | 'identity';
  /** What to leave out: patterns such as `items[*].id` and `**.etag`, or predicates. */
  readonly ignore?: readonly (string | FieldPredicate)[];
  /** Strategies by path pattern. A path wins over a type, and the first pattern over later ones. */
  readonly paths?: Readonly<Record<string, How>>;
  /** Strategies by class, from `Eq.forClass`. The nearest class of a value decides. */
  readonly types?: readonly ClassRule<How>[];
  /** Also read class getters: all of them, or those up to and including a base class. */
  readonly getters?: boolean | Class;
  /** Compare arrays as multisets: all of them, or those at these patterns. */
  readonly unorderedArrays?: boolean | readonly string[];
  /** Take a field that is `undefined` as absent. */
  readonly ignoreUndefined?: boolean;
  /** Compare instances with `toJSON()`, `Headers` and Immutable.js's collections as `Eq.data` does. */
  readonly toJSON?: boolean;
}

/** What a pattern does to the places that it matches. */
export type Effect = Rule | 'ignore' | 'unordered';

/** The options, checked and parsed. */
export interface Settings {
  readonly classes: 'fields' | 'shape' | 'identity';
  readonly patterns: readonly Pattern<Effect>[];
  readonly predicates: readonly FieldPredicate[];
  readonly types: readonly ClassRule<Rule>[];
  readonly getters: boolean | Class;
  readonly allUnordered: boolean;
  readonly ignoreUndefined: boolean;
  readonly toJSON: boolean;
  /** The options that differ from their defaults, with rules for strategies, in a fixed order. */
  readonly given: DeepOptions<Rule>;
}

export const DEEP_OPTIONS = [
  'classes',
  'ignore',
  'paths',
  'types',
  'getters',
  'unorderedArrays',
  'ignoreUndefined',
  'toJSON',
];

function listOf<T>(value: readonly T[], option: string): T[] {
  if (Array.isArray(value)) return [...value];
  throw new TypeError(`"${option}" must be an array, but it is ${describe(value)}.`);
}

/** Reads the options. `toRule` takes what stands for a path or a type. */
export function readOptions<How>(
  options: DeepOptions<How>,
  toRule: (how: How, role: string) => Rule,
): Settings {
  checkOptions(options, DEEP_OPTIONS, 'Eq.deep');
  const { classes = 'fields', getters = false, ignoreUndefined = false } = options;
  const { paths = {}, unorderedArrays = false, toJSON = false } = options;
  checkChoice(classes, ['fields', 'shape', 'identity'], '"classes"');
  checkChoice(ignoreUndefined, [true, false], '"ignoreUndefined"');
  checkChoice(toJSON, [true, false], '"toJSON"');
  if (typeof getters !== 'boolean') checkFunction(getters, '"getters", unless it is a boolean,');
  if (kindOf(paths) !== PLAIN || isStrategy(paths)) {
    throw new TypeError(`"paths" must map patterns to strategies, but it is ${describe(paths)}.`);
  }

  const ignore = listOf(options.ignore ?? [], 'ignore');
  const allUnordered = unorderedArrays === true;
  const unordered =
    typeof unorderedArrays === 'boolean' ? [] : listOf(unorderedArrays, 'unorderedArrays');
  const byPath = Object.entries(paths).map(
    ([path, how]) => [path, toRule(how, `"${path}" in "paths"`)] as const,
  );
  const types = readTypes(listOf(options.types ?? [], 'types'), toRule);

  const patterns = [
    ...ignore
      .filter((entry) => typeof entry !== 'function')
      .map((path) => parsePattern<Effect>(path, 'ignore', 'ignore')),
    ...byPath.map(([path, rule]) => parsePattern<Effect>(path, rule, 'paths')),
    ...unordered.map((path) => parsePattern<Effect>(path, 'unordered', 'unorderedArrays')),
  ];
  const predicates = ignore.filter((entry) => typeof entry === 'function');
  const given = {
    ...(classes !== 'fields' && { classes }),
    ...(ignore.length > 0 && { ignore }),
    ...(byPath.length > 0 && { paths: Object.fromEntries(byPath) }),
    ...(types.length > 0 && { types }),
    ...(getters && { getters }),
    ...((allUnordered || unordered.length > 0) && { unorderedArrays: allUnordered || unordered }),
    ...(ignoreUndefined && { ignoreUndefined }),
    ...(toJSON && { toJSON }),
  };
  return {
    classes,
    patterns,
    predicates,
    types,
    getters,
    allUnordered,
    ignoreUndefined,
    toJSON,
    given,
  };
}

function readTypes<How>(
  entries: readonly ClassRule<How>[],
  toRule: (how: How, role: string) => Rule,
): ClassRule<Rule>[] {
  return entries.map((entry, index) => {
    if (typeof entry?.type !== 'function') {
      throw new TypeError(`"types" takes results of Eq.forClass, but got ${describe(entry)}.`);
    }
    const { type, how } = entry;
    if (entries.findIndex((other) => other?.type === type) < index) {
      throw new TypeError(`"types" has two rules for ${type.name}. Join them with Eq.all.`);
    }
    return { type, how: toRule(how, `The rule for ${type.name} in "types"`) };
  });
}
