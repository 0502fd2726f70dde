import { afterEach, beforeEach, expect, vi } from 'vitest';

/** Collects warnings and errors, and fails each test that leaves any in the returned array. */
export function watchConsole() {
  const messages = [];
  beforeEach(() => {
    messages.length = 0;
    for (const level of ['warn', 'error']) {
      vi.spyOn(console, level).mockImplementation((message) => messages.push(String(message)));
    }
  });
  afterEach(() => {
    vi.restoreAllMocks();
    expect(messages).toEqual([]);
  });
  return messages;
}
