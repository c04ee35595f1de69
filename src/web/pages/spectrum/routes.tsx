import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [page('/spectrum', () => import('./spectrum-page.js'))];
