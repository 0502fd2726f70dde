const { expect, test } = require('@jest/globals');
const { equalityTester, matchers } = require('equimap/testing');

expect.extend(matchers);
expect.addEqualityTesters([equalityTester]);

require('./cases.cjs')(test, expect);
