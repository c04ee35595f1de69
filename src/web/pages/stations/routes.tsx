import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [
  page('/stations', () => import('./stations-page.js')),
  page('/stations/import', () => import('./import-page.js')),
  page('/stations/:id', () => import('./station/station-page.js')),
];
