import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [
  page('/arrangements', () => import('./list-page.js')),
  page('/arrangements/new', () => import('./form/new-page.js')),
  page('/arrangements/:id', () => import('./detail/arrangement-page.js')),
  page('/arrangements/:id/edit', () => import('./form/edit-page.js')),
];
