import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { load } from './storage';
import { createStore } from './store';
import './style.css';

const loaded = load();
const store = createStore(loaded.history);

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App store={store} loaded={loaded} />
  </StrictMode>,
);
