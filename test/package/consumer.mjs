// Uses the package by `import` and by `require`, and checks that both reach one copy of it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as equimap from 'equimap';
import * as Eq from 'equimap/equiv';

const require = createRequire(import.meta.url);
const mainJob = require('./main-job.cjs');

mainJob(equimap, Eq);
mainJob(require('equimap'), require('equimap/equiv'));

for (const specifier of process.argv.slice(2)) {
  const imported = await import(specifier);
  const required = require(specifier);
  assert.deepEqual(Object.keys(required).sort(), Object.keys(imported).sort());
  // Yjs itself has one copy for each way of loading it, and the binding has to match.
  if (specifier === 'equimap/yjs') continue;
  for (const name of Object.keys(imported)) {
    assert.equal(required[name], imported[name], `${specifier} has two copies of ${name}`);
  }
}
console.log('ok');
