// Code for one shape of key under the default strategy: a record with certain names in a certain
// order, or an array of a certain length. It mirrors structural/reading.ts and `quickCompare`.
// A nested key is read by the code for its own shape.

import { compareAtoms } from '../core/atoms.js';
import { HASH_MASK, hashString } from '../core/hash.js';
import { structuralRule } from '../structural/default.js';
import { LIST_SEED } from '../structural/list.js';
import { anySymbols, GAVE_UP, MAX_PARTS, quickCompare } from '../structural/quick.js';
import {
  ARRAY_TAG,
  hashNote,
  matchesNote,
  notePart,
  OBJECT_TAG,
  Reading,
  tokenOfNote,
  type KeyReader,
} from '../structural/reading.js';
import { hasSymbols, tokensMayHaveSymbols } from '../structural/record.js';
import type { Prober } from './prober.js';
import { compareOr, each, hashOr, isNumberOrString, Source } from './source.js';

/** Each takes a first key that is known to have the names or the length of its shape. */
export interface KeyCode {
  read(reader: KeyReader, key: object, room: number): Reading | undefined;
  compare(a: object, b: object, unknownSides: number): number | typeof GAVE_UP;
  readonly prober: Prober;
}

/** What records and arrays do differently, as source. */
interface Template {
  /** The name of each note, or its index. */
  readonly steps: readonly string[];
  /** The steps in the order in which they decide a comparison. */
  readonly ranked: readonly string[];
  /** Whether each value in the notes comes after its name. */
  readonly notesNames: boolean;
  readonly prototype: string;
  /** The body of a function that says whether the object `value` has these steps and no others. */
  readonly hasSteps: string;
  /** When `token` has more to it than its steps. */
  readonly hasMore: string;
  /** The order of `a` and `b` when all their steps tie. */
  readonly tie: string;
  hash(parts: string[]): string;
  literal(parts: string[]): string;
}

const SCOPE = {
  ...{ structuralRule, Reading, notePart, hashNote, matchesNote, tokenOfNote },
  ...{ anySymbols, hasSymbols, tokensMayHaveSymbols, quickCompare, GAVE_UP },
};

export function recordCode(names: readonly string[]): KeyCode {
  const source = new Source({ ...SCOPE, names });
  const steps = names.map((name) => source.name(name));
  return generate(source, {
    steps,
    ranked: [...names].sort(compareAtoms).map((name) => source.name(name)),
    notesNames: true,
    prototype: 'Object.prototype',
    hasSteps: `
      let count = 0;
      for (const name in value) {
        if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
        if (name !== names[count++] && !names.includes(name)) return false;
      }
      return count === ${names.length};`,
    hasMore: 'tokensMayHaveSymbols() && hasSymbols(token)',
    tie: 'anySymbols(a, b, unknownSides) ? GAVE_UP : 0',
    hash(parts) {
      const fields = parts.map((part, i) => `mix(${hashString(names[i])}, ${part})`);
      return `mix(${OBJECT_TAG}, (${fields.join(' + ')}) & ${HASH_MASK})`;
    },
    literal(parts) {
      // Only in brackets is `__proto__` a field like any other.
      const labels = names.map((name, i) => (name === '__proto__' ? `[${steps[i]}]` : steps[i]));
      return `{ ${parts.map((part, i) => `${labels[i]}: ${part}`).join()} }`;
    },
  });
}

export function listCode(length: number): KeyCode {
  const steps = Array.from({ length }, (_, index) => String(index));
  return generate(new Source(SCOPE), {
    steps,
    ranked: steps,
    notesNames: false,
    prototype: 'Array.prototype',
    hasSteps: `return Array.isArray(value) && value.length === ${length};`,
    hasMore: 'false',
    tie: '0',
    hash: (parts) =>
      `mix(${ARRAY_TAG}, ${parts.reduce((hash, part) => `mix(${hash}, ${part})`, `${LIST_SEED}`)})`,
    literal: (parts) => `[${parts.join()}]`,
  });
}

function generate(source: Source, template: Template): KeyCode {
  const { steps, ranked, notesNames, prototype } = template;
  const indexOf = (step: number) => (notesNames ? 2 * step + 1 : step);
  const notes = steps.map((_, i) => `note${i}`);
  const takeNotes = each(notes, (note, i) => `const ${note} = notes[${indexOf(i)}];`);
  // The first read tells the engine the hidden class, and with it the prototype, at no more cost.
  const isPlain = (value: string) =>
    `(${value}[KEY] === undefined && Object.getPrototypeOf(${value}) === ${prototype})`;

  return source.run(`
    function hasShape(value) {
      if (typeof value !== 'object' || value === null || !${isPlain('value')}) return false;
      ${template.hasSteps}
    }

    const notation = {
      hash(notes) {
        ${takeNotes}
        return ${template.hash(notes.map((note) => hashOr(note, `hashNote(${note})`)))};
      },
      matches(notes, count, token) {
        if (!hasShape(token)) return false;
        ${takeNotes}
        ${each(notes, (note, i) => {
          const part = `token[${steps[i]}]`;
          return `if (${note} !== ${part} && !matchesNote(${note}, ${part})) return false;`;
        })}
        return !(${template.hasMore});
      },
      copy(notes) {
        return ${template.literal(steps.map((_, i) => `tokenOfNote(notes[${indexOf(i)}])`))};
      },
    };

    function read(reader, key, room) {
      if (!${isPlain('key')}) return undefined;
      ${each(notes, (note, i) => `const ${note} = key[${steps[i]}];`)}
      const notes = [${notes.map((note, i) => (notesNames ? `${steps[i]}, ${note}` : note)).join()}];
      let size = ${steps.length};
      ${each(notes, (note, i) => `if (!${isNumberOrString(note)}) size += notePart(reader, notes, ${indexOf(i)}, ${note}, room - size);`)}
      return size > room ? undefined : new Reading(key, notation, notes, ${steps.length}, size);
    }

    function compare(a, b, unknownSides) {
      if (!${isPlain('a')} || !hasShape(b)) return quickCompare(a, b, unknownSides);
      let ours, theirs, order;
      ${each(
        ranked,
        (step) => `
          ours = a[${step}];
          theirs = b[${step}];
          if (isObject(ours) && isObject(theirs)) return quickCompare(a, b, unknownSides);
          order = ${compareOr('ours', 'theirs', 'compareAtoms(ours, theirs)')};
          if (order !== 0) return order;`,
      )}
      return ${template.tie};
    }

    const prober = {
      read: (key) => read(structuralRule, key, ${MAX_PARTS}),
      hash: (reading) => notation.hash(reading.notes),
      matches: (reading, token) => reading.isWhole() && notation.matches(reading.notes, 0, token),
    };

    return { read, compare, prober };`);
}
