import { join } from 'node:path';
import { root } from '../../scripts/project.js';

export const inProject = (...path: string[]) => join(root, ...path);
export const inBench = (...path: string[]) => inProject('bench', ...path);
