import { act } from 'react';
import { createRoot } from 'react-dom/client';
import { onTestFinished } from 'vitest';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

/** Renders an element until the test ends. `render` puts another in its place. */
export function mount(element) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const render = (next) => act(() => root.render(next));
  render(element);
  onTestFinished(() => act(() => root.unmount()));
  return { container, render };
}
