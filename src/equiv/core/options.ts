import { describe } from './errors.js';

/** Refuses options that are not an object, or that have a name outside `known`. */
export function checkOptions(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object of options, but got ${describe(options)}.`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`${owner} has no option "${unknown}". It takes ${known.join(', ')}.`);
  }
}

/** Refuses an option whose value is outside `choices`. */
export function checkChoice(value: unknown, choices: readonly unknown[], name: string): void {
  if (!choices.includes(value)) {
    const expected = choices.map(describe).join(' or ');
    throw new TypeError(`${name} must be ${expected}, but it is ${describe(value)}.`);
  }
}
