// Hardened programs freeze the built-in prototypes, after which assignment cannot shadow their fields.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

const program = `
  for (const type of [Object, Array, Function, Error, TypeError]) Object.freeze(type.prototype);
  const { ValueSet } = await import('equimap');
  const { parse, stringify } = await import('equimap/codec');
  const Eq = await import('equimap/equiv');

  const key = () => ({ constructor: 1, toString: { valueOf: new Date(0) } });
  const strategies = [
    Eq.structural,
    Eq.data,
    Eq.deep(),
    Eq.pick('toString'),
    Eq.omit('id'),
    Eq.struct({ constructor: Eq.number }),
    Eq.all(Eq.pick('constructor'), Eq.pick('toString')),
  ];
  const found = strategies.map((equiv) => {
    const set = parse(stringify(ValueSet.from([key()], equiv)));
    return set.has(key()) && set.has([...set][0]);
  });
  const errors = [() => parse('x'), () => Eq.data.hash({ run() {} })].map((fail) => {
    try {
      fail();
    } catch ({ name, path }) {
      return [name, path];
    }
  });
  console.log(JSON.stringify({ found, errors, flat: ValueSet.of({ valueOf: 1 }).has({ valueOf: 1 }) }));
`;

test('keys, the codec and their errors work once the prototypes are frozen', () => {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: import.meta.dirname,
  });
  expect(JSON.parse(output)).toEqual({
    found: Array(7).fill(true),
    errors: [
      ['CodecError', ''],
      ['KeyError', 'run'],
    ],
    flat: true,
  });
});
