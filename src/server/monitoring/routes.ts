import { fastify, type FastifyInstance, type FastifyReply } from 'fastify';
import { hashSecret } from '../../platform/access/secrets.js';
import type { Hub } from '../../platform/hub.js';
import { bearerSecret } from '../authenticate.js';
import { listenUntilDrained, type Address, type Listener } from '../listener.js';
import { metricsOf, scrape } from './metrics.js';

export const PROBE_ROUTES = ['/healthz', '/readyz', '/metrics'];

function serveHealth(app: FastifyInstance, hub: Hub): void {
  app.get('/healthz', (_, reply) => reply.header('cache-control', 'no-store').send({ status: 'ok' }));
  app.get('/readyz', async (_, reply) => {
    const isReady = await hub.events.isConnected();
    return reply
      .code(isReady ? 200 : 503)
      .header('cache-control', 'no-store')
      .send({ status: isReady ? 'ok' : 'database out of reach' });
  });
}

async function sendMetrics(hub: Hub, reply: FastifyReply): Promise<FastifyReply> {
  return reply.type(metricsOf(hub).registry.contentType).send(await scrape(hub));
}

/** On the hub's own port, which the public can reach. */
export function servePublicMonitoring(app: FastifyInstance, hub: Hub): void {
  serveHealth(app, hub);
  const token = hub.settings.METRICS_TOKEN;
  app.get('/metrics', (request, reply) => {
    // Hashes are compared, so the time taken tells nothing of the token.
    if (token && hashSecret(bearerSecret(request.headers) ?? '') === hashSecret(token)) return sendMetrics(hub, reply);
    const message = 'Metrics are served on --monitor-port, or here to the bearer of METRICS_TOKEN.';
    return reply.code(403).send({ errors: [{ message }] });
  });
}

/** A port of its own for health and metrics, which is all that a worker listens on. */
export function listenForMonitoring(hub: Hub, address: Address): Promise<Listener> {
  const app = fastify();
  serveHealth(app, hub);
  app.get('/metrics', (_, reply) => sendMetrics(hub, reply));
  return listenUntilDrained(app, hub, address);
}
