import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [
  page('/coordination', () => import('./list/list-page.js')),
  page('/coordination/new', () => import('./new-page.js')),
  page('/coordination/:id', () => import('./request/request-page.js')),
  page('/mou', () => import('./mou/mou-page.js')),
];
