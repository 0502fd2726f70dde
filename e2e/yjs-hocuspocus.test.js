import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database } from '@hocuspocus/extension-database';
import { Redis } from '@hocuspocus/extension-redis';
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { Hocuspocus } from '@hocuspocus/server';
import { ValueList } from 'equimap/list';
import { bind } from 'equimap/yjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import * as Y from 'yjs';
import { startRedis } from './cache/redis.js';

const card = (id) => ({ id, title: id, likes: 0 });
const options = {
  initial: { todo: ValueList.of(card('sample'), card('a')), done: ValueList.empty() },
  paths: { '*': 'movable', '*.*.likes': 'counter', '*.*.title': 'text' },
};

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** Hocuspocus's own `Server` listens on every interface, so this one brings its socket. */
async function startServer(extensions = [], port = 0) {
  const hocuspocus = new Hocuspocus({ extensions, debounce: 10, quiet: true });
  const sockets = new WebSocketServer({ host: '127.0.0.1', port });
  sockets.on('connection', (socket, request) => hocuspocus.handleConnection(socket, request));
  await once(sockets, 'listening');
  let stopped;
  const stop = () =>
    (stopped ??= (async () => {
      const closed = new Promise((resolve) => sockets.close(resolve));
      for (const socket of sockets.clients) socket.terminate();
      await closed;
      await until(() => expect(hocuspocus.getDocumentsCount()).toBe(0));
      await hocuspocus.hooks('onDestroy', { instance: hocuspocus });
    })());
  onTestFinished(stop);
  return { port: sockets.address().port, stop };
}

/** A client that binds at once, before the server's document has arrived. */
function connect({ port }) {
  const document = new Y.Doc();
  const errors = [];
  const shared = bind(document, 'board', { ...options, onError: (error) => errors.push(error) });
  const socket = new HocuspocusProviderWebsocket({
    url: `ws://127.0.0.1:${port}`,
    WebSocketPolyfill: WebSocket,
    delay: 50,
    minDelay: 50,
    maxDelay: 200,
  });
  const provider = new HocuspocusProvider({ websocketProvider: socket, name: 'room', document });
  provider.attach();
  function leave() {
    provider.destroy();
    socket.destroy();
  }
  onTestFinished(() => {
    leave();
    expect(errors).toEqual([]);
  });
  return {
    ...shared,
    socket,
    leave,
    edit: (recipe) => shared.update((draft) => void recipe(draft)),
    saved: () => until(() => expect(provider.isSynced && !provider.hasUnsyncedChanges).toBe(true)),
    shows: (lists) =>
      until(() => {
        const { todo, done } = shared.getState();
        expect({ todo: todo.toArray(), done: done.toArray() }).toEqual(lists);
      }),
  };
}

function finish(draft, index) {
  draft.done.push(draft.todo.get(index));
  draft.todo.delete(index);
}

test('a client that goes offline merges its edits, and undoes only its own', async () => {
  const server = await startServer();
  const [ann, bo] = [connect(server), connect(server)];
  await Promise.all([ann.saved(), bo.saved()]);
  bo.socket.disconnect();
  await until(() => expect(bo.socket.status).toBe('disconnected'));

  ann.edit((draft) => [draft.todo.get(1).likes++, finish(draft, 1), draft.todo.delete(0)]);
  bo.edit((draft) => Object.assign(draft.todo.get(1), { likes: 1, title: 'a, offline' }));
  await ann.saved();
  await bo.shows({ todo: [card('sample'), { id: 'a', title: 'a, offline', likes: 1 }], done: [] });

  await bo.socket.connect();
  for (const one of [ann, bo]) {
    await one.shows({ todo: [], done: [{ id: 'a', title: 'a, offline', likes: 2 }] });
  }
  bo.undo();
  await ann.shows({ todo: [], done: [{ id: 'a', title: 'a', likes: 1 }] });
});

test('a server that restarts from its storage has the state, and no seed revives anything', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'equimap-yjs-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const storage = () =>
    new Database({
      fetch: ({ documentName }) => readFile(join(folder, documentName)).catch(() => null),
      store: ({ documentName, state }) => writeFile(join(folder, documentName), state),
    });

  const first = await startServer([storage()]);
  const [ann, bo] = [connect(first), connect(first)];
  await bo.saved();
  bo.socket.disconnect();
  await until(() => expect(bo.socket.status).toBe('disconnected'));
  ann.edit((draft) => draft.todo.delete(0).push(card('b')));
  await ann.saved();
  ann.leave();
  await first.stop();
  bo.edit((draft) => finish(draft, 1));

  // Ann has left and Bo never saw her edit, so only the storage has it.
  const newcomer = connect(await startServer([storage()], first.port));
  await newcomer.shows({ todo: [card('a'), card('b')], done: [] });
  await bo.socket.connect();
  for (const one of [bo, newcomer]) await one.shows({ todo: [card('b')], done: [card('a')] });
});

test('two servers that Redis joins share one state', async () => {
  const redis = await startRedis();
  onTestFinished(redis.stop);
  async function joinedServer() {
    const extension = new Redis({ host: '127.0.0.1', port: redis.port, disconnectDelay: 10 });
    // A subscription that is made while the connection is still being checked is lost.
    await Promise.all([once(extension.pub, 'ready'), once(extension.sub, 'ready')]);
    return startServer([extension]);
  }
  const [ann, bo] = [connect(await joinedServer()), connect(await joinedServer())];
  await Promise.all([ann.saved(), bo.saved()]);

  for (let i = 0; i < 10; i++) {
    for (const one of [ann, bo]) one.edit((draft) => draft.todo.get(0).likes++);
  }
  for (const one of [ann, bo]) one.edit((draft) => finish(draft, 1));
  for (const one of [ann, bo]) {
    await one.shows({ todo: [{ ...card('sample'), likes: 20 }], done: [card('a')] });
  }
});
