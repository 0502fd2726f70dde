import type { Rule } from './rule.js';

/** `enableJit` listens here for the rules that are worth compiling. It is all that the core knows of it. */
export const usage = { onUse: undefined as ((rule: Rule) => void) | undefined };
