// Usage: node writer.js <folder> <name> [version]
// Adds rows to a journal for ever, and prints the key of each when its save has resolved. Row
// values are the version, and a migration raises them all.

import { ValueMap } from 'equimap';
import { openJournal } from 'equimap/codec';
import { fileStorage } from 'equimap/node';

const [folder, name, version = 0] = process.argv.slice(2);

const journal = await openJournal(await fileStorage(folder), 'rows/é', {
  defaults: ValueMap.empty(),
  maxRecordLength: 1000,
  version: Number(version),
  migrate: (rows) => rows.mapValues(() => Number(version)),
});
for (let count = 0; ; count++) {
  const key = `${name}-${count}`;
  try {
    await journal.save(journal.state.set(key, Number(version)));
  } catch (error) {
    if (error.message.includes('another writer')) break;
    throw error;
  }
  console.log(key);
}
