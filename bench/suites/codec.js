// One version of a map beside a history of 1,000, each one change from the last.
import { keySource } from '../data.js';
import { jobsOf, lazy } from '../job.js';
import { time, weigh } from '../measure.js';

export const jobs = jobsOf(['equimap'], ['word']);

const size = 100_000;

export async function* cells(job) {
  const { ValueMap } = await import('equimap');
  const { parse, stringify } = await import('equimap/codec');
  const words = (await keySource(job.keys))(size);
  const history = [ValueMap.from(words.map((word, index) => [word, index]))];
  while (history.length < 1000) history.push(history.at(-1).set(words[history.length], -1));

  for (const [name, versions] of Object.entries({ one: history.slice(0, 1), history })) {
    // Through bytes, as from a file, so that parsed strings cannot share the originals' memory.
    const bytes = lazy(() => new TextEncoder().encode(stringify(versions)));
    const read = () => parse(new TextDecoder().decode(bytes()));
    const isIntact = (parsed) =>
      parsed.length === versions.length && parsed.at(-1).equals(versions.at(-1));

    const cell = (op, measure, expected) => ({ op: `${op}-${name}`, size, measure, expected });
    const memory = () => (bytes(), weigh({ make: read, answerOf: isIntact }));
    yield cell('text', () => ({ value: bytes().length, unit: 'B' }));
    yield cell('memory', memory, true);
    yield cell('stringify', () => time({ run: () => stringify(versions).length }, job.budget));
    yield cell('parse', () => time({ run: () => read().length }, job.budget), versions.length);
  }
}
