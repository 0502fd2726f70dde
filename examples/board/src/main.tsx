import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { open } from './sync/open.ts';
import { App } from './ui/App.tsx';
import { onKeyDown } from './ui/keys.ts';
import './ui/style.css';
import './ui/narrow.css';

void open();
addEventListener('keydown', onKeyDown);

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
