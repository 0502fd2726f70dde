// How a user compares two maps of a library that has no function for it.

export function mapsEqual(maps, a, b) {
  if (maps.equals) return maps.equals(a, b);
  if (maps.size(a) !== maps.size(b)) return false;
  for (const [key, value] of a) if (maps.get(b, key) !== value) return false;
  return true;
}

export function changesBetween(maps, before, after) {
  if (maps.diff) return maps.diff(before, after);
  const changes = [];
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
