import { fastify, type FastifyError, type FastifyInstance } from 'fastify';
import { GraphQLError } from 'graphql';
import { InputError } from '../base/input-error.js';
import type { Hub } from '../platform/hub.js';
import { serveDownloads } from './downloads.js';
import { maskFault } from './graphql/errors.js';
import { serveGraphql } from './graphql/http.js';
import { buildSchema } from './graphql/schema.js';
import { serveSubscriptions } from './graphql/websocket.js';
import { serveWebApp } from './web.js';

/** Room for the largest upload in Base64. */
const MAX_BODY_BYTES = 36 * 1024 * 1024;

function statusOf(error: FastifyError | GraphQLError): number {
  if (error instanceof GraphQLError) return (error.extensions.http as { status?: number } | undefined)?.status ?? 400;
  return error instanceof InputError ? 400 : ((error as FastifyError).statusCode ?? 500);
}

async function buildApp(hub: Hub): Promise<FastifyInstance> {
  const app = fastify({ bodyLimit: MAX_BODY_BYTES });
  app.setErrorHandler<FastifyError | GraphQLError>((error, _, reply) => {
    const status = statusOf(error);
    return reply.code(status).send({ errors: [status < 500 ? { message: error.message } : maskFault(hub.log, error)] });
  });
  const schema = buildSchema(hub.features);
  await serveGraphql(app, hub, schema);
  serveSubscriptions(app, hub, schema);
  serveDownloads(app, hub);
  for (const feature of hub.features) await feature.routes?.(app, hub);
  await serveWebApp(app, hub);
  return app;
}

export interface Listener {
  /** Where it listens, with no closing slash. */
  origin: string;
  /** Takes no new requests, and waits for those under way. */
  close(): Promise<void>;
}

export async function listen(hub: Hub, address: { host: string; port: number }): Promise<Listener> {
  const app = await buildApp(hub);
  const origin = await app.listen(address);
  if (!hub.settings.PUBLIC_URL) hub.publicUrl = origin;
  return { origin, close: async () => app.close() };
}
