import './process.js';
import assert from 'assert';
import * as equimap from 'equimap';
import * as cache from 'equimap/cache';
import * as codec from 'equimap/codec';
import * as equiv from 'equimap/equiv';
import * as jit from 'equimap/jit';
import * as list from 'equimap/list';
import * as nested from 'equimap/nested';
import * as ordered from 'equimap/ordered';
import * as sorted from 'equimap/sorted';
import * as store from 'equimap/store';
import * as testing from 'equimap/testing';
import * as views from 'equimap/views';

const modules = new Map<string, object>([
  ['equimap', equimap],
  ['equimap/cache', cache],
  ['equimap/codec', codec],
  ['equimap/equiv', equiv],
  ['equimap/jit', jit],
  ['equimap/list', list],
  ['equimap/nested', nested],
  ['equimap/ordered', ordered],
  ['equimap/sorted', sorted],
  ['equimap/store', store],
  ['equimap/testing', testing],
  ['equimap/views', views],
  ['node:assert', assert],
  ['node:assert/strict', assert.strict],
]);

/** What a sample gets when it imports `name`. */
export function moduleNamed(name: string): object {
  const found = modules.get(name);
  if (found) return found;
  throw new Error(`The playground has no "${name}". It has ${[...modules.keys()].join(', ')}.`);
}
