// Changes that were stored keep applying. Never write these files again.

import { expect, test } from 'vitest';
import { equals, ValueMap, ValueSet } from 'equimap';
import { parse } from 'equimap/codec';
import { ValueList } from 'equimap/list';
import { invertDeep, patchDeep } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { sampleStates } from './sample-states.js';
import plain from './samples/changes.json';
import underRules from './samples/changes-under-rules.json';

const [before, after] = sampleStates({ ValueMap, ValueSet, ValueList, OrderedMap });

test.each([
  ['without rules', plain],
  ['under rules', underRules],
])('stored changes %s patch both ways', (_, { text }) => {
  expect(equals(patchDeep(before, parse(text)), after)).toBe(true);
  expect(equals(patchDeep(after, invertDeep(parse(text))), before)).toBe(true);
});
