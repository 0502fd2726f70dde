import './jit-on.js';

export * from './equimap-mixed.js';
