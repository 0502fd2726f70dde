import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { load } from './storage';
import './style.css';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App loaded={load()} />
  </StrictMode>,
);
