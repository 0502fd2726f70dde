import { equals } from 'equimap';
import { differences } from 'equimap/testing';

export default { equals, differences };
