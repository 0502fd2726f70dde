import { ValueMap } from 'equimap';
import { view } from 'equimap/views';

const rows = Array.from({ length: 50_000 }, (_, row) => [row, 1] as const);
const sheet = ValueMap.from<number, number>(rows);

let reads = 0;
const total = view((state: typeof sheet) => state).sum((value) => {
  reads++;
  return value;
});

console.log('total:', total(sheet), 'cells read:', reads);

reads = 0;
console.log('total:', total(sheet.set(7, 10)), 'cells read:', reads);
