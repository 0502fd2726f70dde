// The kinds of object key. Each has its fields, for the libraries that declare them, and the
// functions that a careful user would write by hand, for the libraries that need those.

function hashText(text, seed) {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

const compareText = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Counts the calls to the functions of the `colliding` shape. */
export const calls = { count: 0 };

export const shapes = {
  object: {
    fields: { country: 'string', name: 'string' },
    copy: ({ country, name }) => ({ country, name }),
    hash: (key) => hashText(key.name, hashText(key.country, 0)),
    equals: (a, b) => a.name === b.name && a.country === b.country,
    compare: (a, b) => compareText(a.country, b.country) || compareText(a.name, b.name),
  },
  point: {
    fields: { x: 'number', y: 'number' },
    copy: ({ x, y }) => ({ x, y }),
    hash: (key) => (Math.imul(key.x, 40_503) + key.y) | 0,
    equals: (a, b) => a.x === b.x && a.y === b.y,
  },
  colliding: {
    // No fields, so every library has to use this hash.
    copy: ({ id }) => ({ id }),
    hash: () => (calls.count++, 1),
    equals: (a, b) => (calls.count++, a.id === b.id),
    compare: (a, b) => (calls.count++, a.id - b.id),
  },
};

export const comparatorOf = (keys) =>
  shapes[keys]?.compare ?? (keys === 'int' ? (a, b) => a - b : compareText);
