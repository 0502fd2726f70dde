// equimap is linked here, so it would find the React in the project's own node_modules, where an
// installed copy finds the application's. Import this before equimap/react.

import { createRequire } from 'node:module';

const ours = createRequire(import.meta.url);
const equimaps = createRequire(ours.resolve('equimap/react'));
ours('react');
ours.cache[equimaps.resolve('react')] = ours.cache[ours.resolve('react')];
