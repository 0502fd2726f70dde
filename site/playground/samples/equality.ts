import { ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';

const guests = [
  { email: 'ann@example.com', table: 1 },
  { email: 'ANN@example.com', table: 2 },
  { email: 'bo@example.com', table: 2 },
];

const byEmail = Eq.struct({ email: Eq.caseInsensitive });

console.log('by every field:', ValueSet.from(guests).size);
console.log('by email:', ValueSet.from(guests, byEmail).size);
