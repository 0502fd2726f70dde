import { ValueMap } from 'equimap';

const seat = { row: 1, col: 2 };
const before = ValueMap.from([[seat, 'Ann']]);
const after = before.set({ col: 2, row: 1 }, 'Bo');

seat.row = 99; // the map has its own copy of the key

console.log('before:', before);
console.log('after:', after);
console.log(after.get({ row: 1, col: 2 }));
