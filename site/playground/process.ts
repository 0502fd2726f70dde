// The browser's port of node:assert reads `process` as it loads.
Object.assign(globalThis, { process: { env: {} } });
