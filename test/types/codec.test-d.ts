import { createReader, createWriter, openJournal, type Journal } from 'equimap/codec';
import type { OpenJournal } from 'equimap/codec';
import { parse, replacer, reviver, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { validator } from 'equimap/nested';
import { fileStorage } from 'equimap/node';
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
expectTypeOf(openJournal<State>(storage, 'a')).resolves.toEqualTypeOf<OpenJournal<State>>();
expectTypeOf<Journal<State>['state']>().toEqualTypeOf<State | undefined>();
expectTypeOf(openJournal(storage, 'a', { validate: String })).resolves.toEqualTypeOf<
  OpenJournal<string>
>();
// @ts-expect-error A storage has get, set and delete.
void openJournal({ getItem: String, setItem: String, removeItem: String }, 'a');

// A program may wrap a journal in an object of its own.
export const wrapped: Journal<State> = { state: undefined, async save() {}, async close() {} };

export async function following(store: {
  getState(): State & { increment(): void; title: string };
  subscribe(listener: (state: State) => void): () => void;
}) {
  const journal = await openJournal(await fileStorage('data'), 'a', {
    defaults: { count: 0 },
    version: 1,
    migrate: async (old: { total: number }) => ({ count: old.total }),
    validate: validator({}),
    lock: navigator.locks,
  });
  expectTypeOf(journal.state).toEqualTypeOf<State>();
  expectTypeOf(journal.status).toEqualTypeOf<'saved' | 'saving' | 'failed'>();
  journal.follow(store, ({ count }) => ({ count }));
  // @ts-expect-error It is no State.
  journal.follow(store, ({ title }) => ({ title }));
}

expectTypeOf(validator({})({ count: 1 })).toEqualTypeOf<State>();
expectTypeOf(validator<State>({})(parse(''))).toEqualTypeOf<State>();
expectTypeOf(createReader({ validate: validator<State>({}) }).read('')).toEqualTypeOf<State>();
expectTypeOf(createReader<State>({ validate: validator({}) }).read('')).toEqualTypeOf<State>();
