import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { open } from './storage';
import { createStore } from './store';
import './style.css';

const root = createRoot(document.getElementById('root')!);
root.render(
  <p className="waiting">The drawing is open in another tab. Close that one to go on here.</p>,
);

const opened = await open();
const store = createStore(opened.history);
opened.journal.follow(store, ({ history }) => history);

root.render(
  <StrictMode>
    <App store={store} opened={opened} />
  </StrictMode>,
);
