// What the checks need from a test runner, in ES2023 alone: the engines' shells have nothing more.

/** Compares two values as JSON, so that the library is not its own judge. */
export function same(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Expected ${wanted}, but got ${got}.`);
}

/** Expects a call to throw or reject with an error whose name and message match. */
export async function refuses(call, pattern) {
  try {
    await call();
  } catch (error) {
    if (pattern.test(`${error.name}: ${error.message}`)) return;
    throw error;
  }
  throw new Error(`Expected an error that matches ${pattern}.`);
}

/** A check that passes where the globals exist, and is elsewhere refused with the name of one. */
export function needing(names, check) {
  return () => {
    const missing = names.filter((name) => !(name in globalThis));
    if (missing.length === 0) return check();
    // The engine's own ReferenceError has the name too, but not what needs it or what to do.
    return refuses(check, new RegExp(`^(?!ReferenceError).*\\b(${missing.join('|')})\\b`));
  };
}

/** Gives each check's name with 'passed' or its error. */
export async function runAll(checks) {
  const outcomes = {};
  for (const [name, check] of Object.entries(checks)) {
    try {
      await check();
      outcomes[name] = 'passed';
    } catch (error) {
      outcomes[name] = `${error}\n${error?.stack}`.slice(0, 500);
    }
  }
  return outcomes;
}
