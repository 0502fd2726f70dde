import { data } from 'equimap/equiv';
import { mapsUnder } from './equimap.js';

export default { ...mapsUnder(data), takesInstances: true };
