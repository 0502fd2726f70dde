/**
 * Use as `charCodeAt.call(text, index)`. V8 stores a string in one of a dozen ways: flat, joined,
 * sliced, narrow, wide and so on. Where it has seen more than four, it looks `text.charCodeAt` up
 * again for each character, and a hash takes four times as long. A wrapper would slow Bun down.
 */
export const { charCodeAt } = String.prototype;
