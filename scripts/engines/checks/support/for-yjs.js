// Yjs reads `crypto` as it loads, to name each document. Here the names only have to differ.
let drawn = 0;
globalThis.crypto ??= { getRandomValues: (array) => array.map(() => ++drawn) };
