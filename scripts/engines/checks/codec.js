import { equals, ValueMap } from 'equimap';
import { createReader, createWriter, openJournal, parse, stringify } from 'equimap/codec';
import { ValueList } from 'equimap/list';
import { needing, refuses, same } from './support/assert.js';
import { range, storeOf } from './support/samples.js';

const rows = () => ValueMap.from(range(500).map((id) => [{ id }, ValueList.of(id)]));

export default {
  'a text means the same on every engine'() {
    const text =
      '{"$equimap":1,"value":{"$":"ValueMap","entries":[{"x":1},{"$":"Date","value":"1970-01-01T00:00:00.005Z"}]}}';
    same(stringify(ValueMap.from([[{ x: 1 }, new Date(5)]])), text);
    same(parse(text).get({ x: 1 }).getTime(), 5);
  },
  'built-in values come back'() {
    const value = [
      undefined,
      NaN,
      2n ** 70n,
      /a+/u,
      new Map([[1, new Set([2])]]),
      '\ud800',
      rows(),
    ];
    same(equals(parse(stringify(value)), value), true);
  },
  'an error comes back, whatever fields the engine gives it'() {
    const error = parse(stringify(new RangeError('too far', { cause: [1] })));
    same([error instanceof RangeError, error.message, error.cause], [true, 'too far', [1]]);
  },
  'bytes come back': needing(['atob', 'btoa'], () => {
    same(Array.from(parse(stringify(Uint8Array.of(255, 0)))), [255, 0]);
  }),
  'a URL is read': needing(['URL'], () => {
    same(
      parse('{"$equimap":1,"value":{"$":"URL","value":"https://example.com/"}}').host,
      'example.com',
    );
  }),
  'a damaged text is refused': () =>
    refuses(() => parse(stringify(rows()).slice(0, -9)), /^CodecError/),
  'a stream sends what changed'() {
    const [writer, reader, before] = [createWriter(), createReader(), rows()];
    reader.read(writer.write(before));
    const text = writer.write(before.set({ id: 7 }, 'new'));
    same([text.length < 300, reader.read(text).get({ id: 7 })], [true, 'new']);
  },
  'a journal follows a store': needing(['setTimeout', 'clearTimeout'], async () => {
    const [storage, store] = [new Map(), storeOf({ n: 0 })];
    const journal = await openJournal(storage, 'count');
    const stop = journal.follow(store);
    store.setState({ n: 1 });
    stop();
    await journal.close();
    same((await openJournal(storage, 'count')).state, { n: 1 });
  }),
  async 'a journal opens with what was saved'() {
    const storage = new Map();
    const journal = await openJournal(storage, 'rows');
    const before = rows();
    await journal.save(before);
    await journal.save(before.delete({ id: 7 }));
    await journal.close();
    same(equals((await openJournal(storage, 'rows')).state, before.delete({ id: 7 })), true);
  },
};
