// Makes every import of React in this process find React 18. Import it before anything else.

import { createRequire } from 'node:module';

const ours = createRequire(import.meta.url);
const older = createRequire(ours.resolve('react18/package.json'));
for (const name of [
  'react',
  'react/jsx-runtime',
  'react-dom',
  'react-dom/client',
  'react-dom/server',
]) {
  older(name);
  ours.cache[ours.resolve(name)] = ours.cache[older.resolve(name)];
}
