import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // equimap is linked here, so its hooks would otherwise find the repository's own copy of React.
  resolve: { dedupe: ['react'] },
});
