import type { ComponentType } from 'react';
import type { RouteObject } from 'react-router';

/** A route whose code is fetched when it is first opened. The module's default export is the page. */
export function page(path: string, load: () => Promise<{ default: ComponentType }>): RouteObject {
  return { path, lazy: async () => ({ Component: (await load()).default }) };
}
