// Apart, because earlier commits have no streams.
import { createReader, createWriter, openJournal } from 'equimap/codec';
import type { Codec } from './suite.js';
import whole from './whole.js';

export default { ...whole, changes: { createReader, createWriter, openJournal } } satisfies Codec;
