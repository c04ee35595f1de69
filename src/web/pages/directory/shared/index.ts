import './shared.css';

export * from './import-flow.js';
export * from './organisations.js';
export * from './parts.js';
