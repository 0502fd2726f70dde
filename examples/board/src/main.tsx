import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from './tabs/connect';
import { App } from './ui/App';
import './ui/style.css';

connect();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
