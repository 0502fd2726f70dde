/** Refuses a feature on a platform that lacks a global that it needs, such as `crypto.subtle`. */
export function requireGlobals(feature: string, names: readonly string[]): void {
  const missing = names.filter((name) => read(name) === undefined);
  if (missing.length === 0) return;
  throw new TypeError(
    `${feature} needs ${missing.join(' and ')}, which this platform lacks. ` +
      'Load a polyfill first, or go without it.',
  );
}

function read(name: string): unknown {
  return name.split('.').reduce<unknown>((owner, field) => Object(owner)[field], globalThis);
}
