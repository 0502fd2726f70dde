import { ValueList } from 'equimap/list';
import { merge3Deep, type Rules } from 'equimap/nested';
import type { Card, Merging } from './suite.js';

const rules: Rules = { paths: { '*': 'movable' } };

export default {
  from: (todo, done) => ({ todo: ValueList.from(todo), done: ValueList.from(done) }),
  finish: ({ todo, done }, index) => ({
    todo: todo.delete(index),
    done: done.insert(done.size >> 1, todo.get(index)!),
  }),
  raise: ({ todo, done }, index) => ({ todo: todo.move(index, 0), done }),
  merge: (base, ours, theirs) => merge3Deep(base, ours, theirs, rules).merged.done.size,
} satisfies Merging<Record<'todo' | 'done', ValueList<Card>>>;
