import type { IncomingMessage } from 'node:http';
import type { Plugin, PreviewServer, ViteDevServer } from 'vite';
import { WebSocketServer } from 'ws';
import { createHocuspocus, type Settings } from './hocuspocus.ts';

/** Serves Hocuspocus at `/sync`, on the loopback address and port where Vite serves the page. */
export function boardServer(settings: Settings): Plugin {
  function attach({ httpServer }: PreviewServer | ViteDevServer): void {
    const hocuspocus = createHocuspocus(settings);
    const sockets = new WebSocketServer({ noServer: true });

    httpServer?.on('upgrade', (request: IncomingMessage, socket, head) => {
      if (request.url !== '/sync') return;
      // A browser lets any site open a WebSocket to this machine.
      if (request.headers.origin !== `http://${request.headers.host}`) return socket.destroy();
      sockets.handleUpgrade(request, socket, head, (client) => {
        client.on('error', console.error);
        hocuspocus.handleConnection(client, request);
      });
    });
  }

  return { name: 'board-server', configureServer: attach, configurePreviewServer: attach };
}
