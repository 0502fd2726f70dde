import '../../maps/libraries/jit-on.js';

export { plain as default, struct } from './equimap.js';
