// @vitest-environment jsdom

import './support/react18.js';
import './views-react.test.js';
import { version } from 'react';
import { expect, test } from 'vitest';

test('these tests ran on React 18', () => {
  expect(version).toMatch(/^18\./);
});
