export { formatKey as spellKey } from '../containers/path-text.js';
