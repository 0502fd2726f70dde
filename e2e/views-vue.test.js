import { ValueMap } from 'equimap';
import { view } from 'equimap/views';
import { createPinia, defineStore } from 'pinia';
import { expect, test } from 'vitest';
import { computed, reactive, watchSyncEffect } from 'vue';
import { watchConsole } from './support/console.js';

watchConsole();

test.each([
  ['reactive', reactive],
  ['Pinia', (state) => defineStore('test', { state: () => state })(createPinia())],
])('a computed view of a %s state triggers only when its result changes', (_, open) => {
  const issues = Array.from({ length: 1000 }, (_, id) => [id, { status: id ? 'done' : 'open' }]);
  const state = open({ issues: ValueMap.from(issues) });
  let calls = 0;
  const countsOf = view((state) => state.issues)
    .groupBy((issue) => (calls++, issue.status))
    .each((group) => group.count());
  const counts = computed(() => countsOf(state));
  const shown = [];
  watchSyncEffect(() => shown.push(counts.value.get('open')));

  state.issues = state.issues.set(5, { status: 'done', title: 'new' });
  state.issues = state.issues.set(6, { status: 'open' });
  state.issues = state.issues.delete(0).delete(6);
  expect(shown).toEqual([1, 2, undefined]);
  expect(calls).toBe(1002);
});
