import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [
  page('/reports', () => import('./reports-page.js')),
  page('/reports/new', () => import('./file/file-page.js')),
  page('/reports/:reference', () => import('./case/case-page.js')),
];
