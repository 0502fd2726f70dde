const { expect, jest: timers, test } = require('@jest/globals');
const { equalityTester, matchers } = require('equimap/testing');

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);

require('./cases.cjs')(test, expect, timers);
