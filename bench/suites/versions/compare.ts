// How a user compares two maps of a library that has no function for it.
import type { HashMaps } from '../../maps/adapter.js';

export function areEqual(maps: HashMaps, a: unknown, b: unknown): boolean {
  if (maps.equals) return maps.equals(a, b);
  if (maps.size(a) !== maps.size(b)) return false;
  for (const [key, value] of maps.entries(a)) if (maps.get(b, key) !== value) return false;
  return true;
}

export function changesBetween(maps: HashMaps, before: unknown, after: unknown) {
  if (maps.diff) return maps.diff(before, after);
  const changes: unknown[] = [];
  let kept = 0;
  maps.forEach(after, (value, key) => {
    const old = maps.get(before, key);
    if (old !== undefined) kept++;
    if (old !== value) changes.push({ key, before: old, after: value });
  });
  // The second scan is needed only if something was removed.
  if (kept === maps.size(before)) return changes;
  maps.forEach(before, (value, key) => {
    if (maps.get(after, key) === undefined) changes.push({ key, before: value });
  });
  return changes;
}
