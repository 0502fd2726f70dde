import { ValueMap } from 'equimap';
import { createReader, createWriter, parse, replacer, reviver, stringify } from 'equimap/codec';
import { expect, test } from 'vitest';
import { faultOf } from './support.js';

const TYPES = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

const ERRORS = [
  ...TYPES.map((Type) => new Type('outer', { cause: new Error('inner', { cause: undefined }) })),
  new Error(),
  new AggregateError([new TypeError('one'), 2], 'both'),
  new DOMException('stopped', 'AbortError'),
  Object.assign(new Error('fields'), { name: 'HttpError', cause: 1, fields: 2, $: 3 }),
];

const factsOf = (error) =>
  error instanceof Error
    ? [
        [Object.getPrototypeOf(error), error.name, error.message, error.stack, { ...error }],
        ['cause' in error, factsOf(error.cause), error.errors?.map(factsOf)],
      ]
    : error;

test.each(ERRORS)('%s comes back with its class, stack, cause and fields', (error) => {
  const copies = [
    parse(stringify(error)),
    JSON.parse(JSON.stringify({ error }, replacer()), reviver()).error,
    createReader().read(createWriter().write(error)),
  ];
  for (const copy of copies) expect(factsOf(copy)).toEqual(factsOf(error));
});

test('a cause is data like any other, and shares', () => {
  const cause = ValueMap.from([[{ id: 1 }, new Date(0)]]);
  const [error, map] = parse(stringify([new Error('a', { cause }), cause]));
  expect([error.cause === map, map.equals(cause)]).toEqual([true, true]);
  expect(faultOf(() => stringify({ error: new Error('a', { cause: String }) })).path).toBe(
    'error.cause',
  );
});

test('an entry in classes for Error comes first, and does not hide the built-in one in reading', () => {
  const classes = { Error: { type: Error, encode: ({ message }) => message, decode: Error } };
  expect(stringify(new Error('a'), { classes })).toContain('"class":"Error","value":"a"');
  expect(parse(stringify(new Error('b')), { classes }).message).toBe('b');
});

test('two errors cannot have the same fields copied for them', () => {
  const error = { $: 'Instance', class: 'globalThis.Error', value: { fields: { $: 0 } } };
  const text = JSON.stringify({ $equimap: 1, shared: [{ a: 1 }], value: [error, error] });
  expect(faultOf(() => parse(text)).path).toBe('value[1]');
});
