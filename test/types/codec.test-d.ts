import { createReader, createWriter, openJournal, type Journal } from 'equimap/codec';
import { parse, replacer, reviver, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { expectTypeOf } from 'vitest';

class Money {
  private constructor(readonly cents: number) {}

  static of(cents: number): Money {
    return new Money(cents);
  }
}

const options = {
  strategies: { byCents: Eq.by((money: Money) => money.cents) },
  classes: { Money: { type: Money, encode: (money: Money) => money.cents, decode: Money.of } },
};

expectTypeOf(parse(stringify(1, options), options)).toBeUnknown();
expectTypeOf(parse('', { ...options, validate: (value) => String(value) })).toBeString();
JSON.parse(JSON.stringify(1, replacer(options)), reviver(options));

// @ts-expect-error A function is no strategy.
stringify(1, { strategies: { byCents: (money: Money) => money.cents } });
// @ts-expect-error A class needs both functions.
stringify(1, { classes: { Money: { type: Money, decode: Money.of } } });

type State = { count: number };

expectTypeOf(createReader(options).read('')).toBeUnknown();
expectTypeOf(createReader<State>().read('')).toEqualTypeOf<State>();
expectTypeOf(createReader({ validate: String }).read('')).toBeString();
// @ts-expect-error It is no State.
createWriter<State>(options).write({ count: '1' });

const storage = new Map<string, string>();
expectTypeOf(openJournal<State>(storage, 'a')).resolves.toEqualTypeOf<Journal<State>>();
expectTypeOf<Journal<State>['state']>().toEqualTypeOf<State | undefined>();
expectTypeOf(openJournal(storage, 'a', { validate: String })).resolves.toEqualTypeOf<
  Journal<string>
>();
// @ts-expect-error A storage has get, set and delete.
void openJournal({ getItem: String, setItem: String, removeItem: String }, 'a');
