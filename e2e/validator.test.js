import { ValueMap } from 'equimap';
import { createReader, createWriter, openJournal, parse, stringify } from 'equimap/codec';
import { diffDeep, patchDeep, setIn, validator } from 'equimap/nested';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';

const LIBRARIES = {
  zod: {
    post: (note) => z.object({ title: z.string().refine(note), tags: z.array(z.string()) }),
    settings: z.object({ theme: z.enum(['light', 'dark']) }),
    slow: z.string().refine(async () => true),
  },
  valibot: {
    post: (note) =>
      v.object({ title: v.pipe(v.string(), v.check(note)), tags: v.array(v.string()) }),
    settings: v.object({ theme: v.picklist(['light', 'dark']) }),
    slow: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
};

const blog = (size) => ({
  posts: ValueMap.from(Array.from({ length: size }, (_, id) => [id, { title: 'a', tags: [] }])),
  settings: { theme: 'light' },
});
const retitled = (state) => setIn(state, ['posts', 7, 'title'], 'b');
const spoilt = (state) => setIn(state, ['posts', 3, 'tags', 0], 5);
const FAULT = { name: 'PathError', path: ['posts', 3, 'tags', 0] };

describe.each(Object.entries(LIBRARIES))('with %s', (name, { post, settings, slow }) => {
  function checking() {
    const titles = [];
    const check = validator({ 'posts.*': post((title) => titles.push(title) > 0), settings });
    return { check, titles };
  }

  test('after one edit to 100,000 rows, one row is checked', () => {
    const { check, titles } = checking();
    const state = check(blog(100_000));
    expect(titles.splice(0)).toHaveLength(100_000);
    check(retitled(state));
    expect(titles).toEqual(['b']);
  });

  test('a journal opens only with a state that fits', async () => {
    const storage = new Map();
    const open = () => openJournal(storage, 'blog', { validate: checking().check });
    await (await open()).save(blog(10));
    const journal = await open();
    await journal.save(spoilt(journal.state));
    const before = new Map(storage);
    await expect(open()).rejects.toMatchObject(FAULT);
    expect(storage).toEqual(before);
  });

  test("a stream's reader checks what is new, and goes on after a state that does not fit", () => {
    const { check, titles } = checking();
    const [{ write }, { read }] = [createWriter(), createReader({ validate: check })];
    const state = blog(100);
    read(write(state));
    expect(() => read(write(spoilt(state)))).toThrow(expect.objectContaining(FAULT));
    titles.length = 0;
    read(write(retitled(state)));
    expect(titles).toEqual(['b']);
  });

  test('a patch from outside is refused, with the issues', () => {
    const { check } = checking();
    const state = check(blog(10));
    const apply = (next) => check(patchDeep(state, parse(stringify(diffDeep(state, next)))));
    expect(apply(retitled(state)).posts.get(7).title).toBe('b');
    const issues = [expect.objectContaining({ path: FAULT.path, expected: 'string' })];
    expect(() => apply(spoilt(state))).toThrow(expect.objectContaining({ ...FAULT, issues }));
    expect(() => apply({ posts: state.posts })).toThrow(/root\.settings does not fit/);
    expect(() => apply({ ...state, posts: 5 })).toThrow(/root\.posts is 5/);
  });

  test('an async schema is refused by name', () => {
    expect(() => validator({ title: slow })({ title: 'a' })).toThrow(
      `The ${name} schema for "title" is async`,
    );
  });
});
