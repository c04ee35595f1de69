import type { Storage } from '@graphiql/toolkit';

const HISTORY_KEYS = ['graphiql:queries', 'graphiql:favorites'];

function withoutHeaders(json: string): string {
  return JSON.stringify(JSON.parse(json), (name, value: unknown) => (name === 'headers' ? undefined : value));
}

/** GraphiQL's history keeps each request's headers, and so its key, even when told not to persist them. */
export const keylessStorage: Storage = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, HISTORY_KEYS.includes(key) ? withoutHeaders(value) : value),
  removeItem: (key) => localStorage.removeItem(key),
  clear() {
    for (const key of Object.keys(localStorage)) if (key.startsWith('graphiql:')) localStorage.removeItem(key);
  },
  get length() {
    return localStorage.length;
  },
};
