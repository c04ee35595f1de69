import type { RouteObject } from 'react-router';
import { page } from '../../app/page.js';

export const routes: RouteObject[] = [
  page('/contacts', () => import('./contacts/contacts-page.js')),
  page('/contacts/import', () => import('./contacts/import-page.js')),
  page('/contacts/editions/:id', () => import('./editions/edition-page.js')),
  page('/licences', () => import('./licences/licences-page.js')),
  page('/licences/import', () => import('./licences/import-page.js')),
  page('/access', () => import('./access/access-page.js')),
];
