// @vitest-environment jsdom

// Bundlers that run the React Compiler over their dependencies, as Metro can, compile the hooks too.

import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@babel/core';
import { act, createElement as h, StrictMode } from 'react';
import { beforeAll, expect, test } from 'vitest';
import { watchConsole } from './support/console.js';
import { mount } from './support/mount.js';

watchConsole();

const APP = `
import { useEffect } from 'react';
import { createStore } from 'zustand';
import { ValueMap } from './index.js';
import { useEntry, useStable, useView } from './react.js';
import { view, watch } from './views.js';

export const store = createStore(() => ({ votes: ValueMap.from([[{ id: 1 }, 5], [{ id: 2 }, 9]]) }));
export const searches = [];
const votes = view((state) => state.votes);
const watched = watch(store, votes);

export function Summary({ id, least, labels }) {
  const own = useEntry(watched, { id });
  const popular = useView(store, () => votes.filter((n) => n >= least).count(), [least]);
  const query = useStable({ labels });
  useEffect(() => void searches.push(query), [query]);
  return own + ' votes, ' + popular + ' popular';
}
`;

const events = [];
let app;

function compile(file, source = readFileSync(file, 'utf8')) {
  const logger = { logEvent: (_, { kind, fnName }) => events.push(`${kind} ${fnName}`) };
  const plugins = [['babel-plugin-react-compiler', { logger }]];
  writeFileSync(
    file,
    transformSync(source, { filename: file, cwd: import.meta.dirname, plugins }).code,
  );
}

beforeAll(async () => {
  const work = mkdtempSync(join(import.meta.dirname, '.build-'));
  try {
    cpSync(join(import.meta.dirname, '../dist/esm'), work, { recursive: true });
    for (const file of readdirSync(join(work, 'react'))) compile(join(work, 'react', file));
    compile(join(work, 'app.js'), APP);
    app = await import(join(work, 'app.js'));
  } finally {
    rmSync(work, { recursive: true });
  }
});

test('the compiler takes every hook, and a component that uses them', () => {
  const names = ['useEntry', 'useKept', 'useStable', 'useView', 'Summary'];
  expect(events).toEqual(names.map((name) => `CompileSuccess ${name}`));
});

test('compiled, the hooks follow the store and their arguments', () => {
  const { Summary, store, searches } = app;
  const summary = (id, least, label) =>
    h(StrictMode, null, h(Summary, { id, least, labels: [label] }));
  const { container, render } = mount(summary(1, 6, 'bug'));
  expect(container.textContent).toBe('5 votes, 1 popular');
  act(() => store.setState(({ votes }) => ({ votes: votes.set({ id: 1 }, 7) })));
  expect(container.textContent).toBe('7 votes, 2 popular');

  searches.length = 0;
  render(summary(2, 8, 'bug'));
  expect([container.textContent, searches]).toEqual(['9 votes, 1 popular', []]);
  render(summary(2, 8, 'ui'));
  render(summary(2, 8, 'ui'));
  expect(searches).toEqual([{ labels: ['ui'] }]);
});
