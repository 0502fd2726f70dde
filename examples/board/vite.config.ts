import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { boardServer } from './server/plugin.ts';

const { BOARD_FOLDER = 'data', BOARD_CARDS = 50_000 } = process.env;

export default defineConfig({
  plugins: [react(), boardServer({ folder: BOARD_FOLDER, cards: Number(BOARD_CARDS) })],
  // equimap is linked here, so its hooks would otherwise find the repository's own copy of React.
  // Yjs must be one copy on the server too, so package.json links it to the one that equimap finds.
  resolve: { dedupe: ['react'] },
  build: { chunkSizeWarningLimit: 1000 },
});
