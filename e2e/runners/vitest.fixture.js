import 'equimap/vitest';
import { expect, test } from 'vitest';
import define from './cases.cjs';

define(test, expect);
