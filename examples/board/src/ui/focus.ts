import { flushSync } from 'react-dom';

export function focusColumns(): void {
  document.querySelector<HTMLElement>('.columns')?.focus();
}

/** Starts to rename the selected card. */
export function focusTitle(): void {
  // The card may have been selected just now, and have no editor yet.
  flushSync(() => {});
  const title = document.querySelector<HTMLInputElement>('.editor input');
  title?.focus();
  title?.select();
}
