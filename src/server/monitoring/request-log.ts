import type { FastifyInstance } from 'fastify';
import type { Viewer } from '../../platform/access/viewer.js';
import type { Hub } from '../../platform/hub.js';
import { metricsOf } from './metrics.js';
import { PROBE_ROUTES } from './routes.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the routes that ask who is calling. */
    viewer: Viewer | null;
    /** The kind of GraphQL operation and its root fields. */
    operation: string | undefined;
  }
}

/** Logs and counts each request by its route's pattern, and by nothing that the caller wrote: no path, header or body. */
export function recordRequests(app: FastifyInstance, hub: Hub): void {
  const { requestSeconds } = metricsOf(hub);
  app.decorateRequest('viewer', null).decorateRequest('operation', undefined);
  app.addHook(
    'onResponse',
    ({ method, routeOptions, operation, viewer }, { statusCode: status, elapsedTime }, done) => {
      const route = routeOptions.url ?? 'other';
      requestSeconds.observe({ route, status }, elapsedTime / 1000);
      const durationMs = Math.round(elapsedTime * 10) / 10;
      // The demo's terminal is for its tour.
      const level = hub.isDemo || PROBE_ROUTES.includes(route) ? 'debug' : 'info';
      hub.log[level](
        { method, route, operation, status, durationMs, organisationId: viewer?.organisation.id },
        'Request',
      );
      done();
    },
  );
}
