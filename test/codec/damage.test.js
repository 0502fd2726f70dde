import { readFileSync } from 'node:fs';
import { ValueSet } from 'equimap';
import { CodecError, parse, reviver, stringify } from 'equimap/codec';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { options, SAMPLES } from './samples.js';
import { document, faultOf, range } from './support.js';

const texts = Object.keys(SAMPLES).map((name) =>
  readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8'),
);
const set = (entries, fields) => ({ $: 'ValueSet', entries, ...fields });
const ordered = (entries, ranks) => ({ $: 'OrderedSet', entries, ranks });
const patch = (base, fields) => ({ $: 'Patch', base, entries: [], ...fields });

describe('text that cannot be read', () => {
  test.each([
    ['', '', /cut short/],
    [null, '', /null, not a string/],
    [Buffer.from('{}'), '', /Buffer, not a string/],
    [Buffer.from(document(1), 'utf16le').toString(), '', /UTF-16/],
    ['[1]', '', /reviver/],
    ['{"$equimap":3,"novelty":1}', '', /format 3.*Upgrade/],
    ['{"$equimap":"1","value":1}', '', /version/],
    ['{"$equimap":1}', 'value', /missing/],
    ['['.repeat(1001), '', /deeper than 1000/],
  ])('case %#', (text, path, message) => {
    const fault = faultOf(() => parse(text));
    expect([fault.path, fault.message]).toEqual([path, expect.stringMatching(message)]);
  });

  test.each([
    [{ a: [{ $: 'Bag' }] }, 'value.a[0]', /known tag.*"Bag"/],
    [{ $: 'constructor', value: '' }, 'value', /known tag/],
    [{ $: 'Temporal.Now', value: '' }, 'value', /known tag/],
    [{ $: 'Set', entries: [], entires: [1] }, 'value', /"entires"/],
    [{ $: 'Set', entries: { $: 0 } }, 'value.entries', /an array/],
    [{ $: 'ValueMap', entries: [1] }, 'value', /value after each key/],
    [{ $: 'Object', entries: [1, 2] }, 'value', /a string/],
    [{ $: 'Boxed', value: [] }, 'value', /primitive/],
    [{ $: 'Date', value: '01/02/2024' }, 'value', /a date such as/],
    [{ $: 'URL', value: `http://${'例'.repeat(4097)}/` }, 'value', /4,096/],
    [{ $: 'bigint', value: '' }, 'value', /integer/],
    [{ $: 'bigint', value: '9'.repeat(101) }, 'value', /100 digits/],
    [{ $: 'Uint8Array', value: 'A=AA' }, 'value', /base64/],
    [{ $: 'Uint16Array', value: 'AA==' }, 'value', /2 bytes/],
    [{ $: 'Instance', class: 'Money', value: 1 }, 'value', /"Money" is unknown/],
    [set([1, 1]), 'value', /comes twice/],
    [{ $: 'Set', entries: [1, 1] }, 'value', /comes twice/],
    [{ $: 'Map', entries: [1, 'a', 1, 'b'] }, 'value', /comes twice/],
    [{ $: 'Object', entries: ['$', 1, '$', 2] }, 'value', /comes twice/],
    [patch({ $: 'SortedMap', entries: [] }, { entries: [1, 'a', 1, 'b'] }), 'value', /comes twice/],
    [patch(set([1]), { entries: [[2], [2]] }), 'value', /comes twice/],
    [patch(ordered([1]), { entries: [2, 2], ranks: [1, 2] }), 'value', /comes twice/],
    [{ $: 'UndoHistory', limit: 1, past: [1, 2], present: 3, future: [] }, 'value', /limit of 1/],
    [[{ $equimap: 1, value: 1 }], 'value[0]', /inside another/],
    [ordered([1, 2], [2 ** 52, 2]), 'value', /ranks for 2 entries/],
    [set([], { strategy: 0 }), 'value', /index of a strategy/],
    [set([], { ranks: [] }), 'value', /only an ordered/],
    [ordered([1], [0, 1e15]), 'value', /ranks for 1 entries/],
    [ordered([1, 2], [5, 1, 5, 1]), 'value', /rising/],
    [patch({ $: 0 }), 'value.base', /shared\[0\], which is missing/],
    [patch([]), 'value', /a collection as the base/],
    [patch(set([1]), { remove: [2] }), 'value', /a key that the base has/],
    [patch(ordered([1]), { entries: [2], ranks: [0, 1] }), 'value', /rank that is free/],
  ])('%j', (value, path, message) => {
    const fault = faultOf(() => parse(document(value)));
    expect([fault.path, fault.message]).toEqual([path, expect.stringMatching(message)]);
  });

  test('a key that its strategy refuses, with the KeyError as the cause', () => {
    const text = document(set(['1'], { strategy: 0 }), { strategies: ['number'] });
    expect(faultOf(() => parse(text)).cause.name).toBe('KeyError');
  });

  test.each(
    [
      ...['array', 'unordered', 'record', 'reverse'].map((kind) => [kind, 'string', 'number']),
      ['named', 'byId', 1],
      ['nullable', 'string', {}, 1],
      ['deep', {}, 1],
      ['struct', ['a', 'string', 1]],
      ['struct', ['a', 'string'], ['a', 'number']],
      ['struct', ['a', 'string'], ['1', 'number']],
      ['variant', 'type', ['a', 'structural'], ['a', 'identity']],
    ].map((description) => [description]),
  )('a description that would not be read as it stands: %j', (description) => {
    const text = document(1, { strategies: [description] });
    expect(faultOf(() => parse(text, options)).path).toBe('strategies[0]');
  });

  test.each([Object.create(null), undefined, 'no'])('whatever decode throws: %#', (thrown) => {
    const decode = () => {
      throw thrown;
    };
    const classes = { Money: { ...options.classes.Money, decode } };
    const text = document({ $: 'Instance', class: 'Money', value: 1 });
    expect(faultOf(() => parse(text, { classes })).cause).toBe(thrown);
  });

  test('a node that refers to itself', () => {
    expect(faultOf(() => parse(document(1, { shared: [[{ $: 0 }]] }))).path).toBe('shared[0][0]');
  });

  test('any truncation', () => {
    const text = stringify({ set: ValueSet.of(1n, [new Date(0)]) });
    for (const end of range(text.length)) faultOf(() => parse(text.slice(0, end)));
  });
});

test('maxLength is exact, in both directions', () => {
  const { length } = stringify(range(9));
  expect(parse(stringify(range(9), { maxLength: length }), { maxLength: length })).toEqual(
    range(9),
  );
  faultOf(() => stringify(range(9), { maxLength: length - 1 }));
  faultOf(() => parse(stringify(range(9)), { maxLength: length - 1 }));
});

test('brackets in strings are no nesting', () => {
  const value = ['\\', `"${'['.repeat(2000)}`];
  expect(parse(stringify(value))).toEqual(value);
});

test('validate gives the result, and its errors are its own', () => {
  expect(parse(stringify([1]), { validate: (list) => list.length })).toBe(1);
  expect(() => parse(stringify(1), { validate: (value) => value() })).toThrow(TypeError);
});

describe('damaged samples give a value or a CodecError', () => {
  function survives(read) {
    try {
      read();
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
    }
  }

  test('damage to the characters', () => {
    const splice = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom('', ...'0179-"[]{},:$eA\\'));
    const splices = fc.array(splice, { minLength: 1, maxLength: 3 });
    const damage = (text, [at, length, insert]) =>
      text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length);
    const property = fc.property(fc.constantFrom(...texts), splices, (text, edits) =>
      survives(() => parse(edits.reduce(damage, text), options)),
    );
    fc.assert(property, { numRuns: 2000 });
  });

  test('damage to the nodes', () => {
    const odd = fc.constantFrom(undefined, null, -1, 0, 0.5, 1e300, '', '__proto__', [], {});
    const change = fc.record({ at: fc.nat(), from: fc.nat(), swap: fc.boolean(), odd });
    const changes = fc.array(change, { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(...texts), changes, (text, edits) => {
      const places = [];
      const json = JSON.parse(text, function (key, value) {
        return (places.push([this, key, value]), value);
      });
      for (const { at, from, swap, odd } of edits) {
        const [holder, key] = places[at % places.length];
        holder[key] = structuredClone(swap ? places[from % places.length][2] : odd);
      }
      survives(() => parse(JSON.stringify(json), options));
      survives(() => JSON.parse(JSON.stringify(json), reviver(options)));
    });
    fc.assert(property, { numRuns: 1500 });
  });
});
