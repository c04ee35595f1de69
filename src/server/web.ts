import { sep } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { packagePath } from '../base/package-path.js';
import { mapTilesOf } from '../features/sign-in/settings.js';
import type { Hub } from '../platform/hub.js';

/** What is missing under these paths is missing, and never a page of the app. */
const NOT_PAGES = /^\/(graphql|downloads|assets)([/?]|$)/;

/** The explorer's editor writes its own style elements and runs in workers. Script stays ours alone. */
const EXPLORER_POLICY = { 'style-src': "'self' 'unsafe-inline'", 'font-src': "'self' data:", 'worker-src': "'self'" };

function contentSecurityPolicy(extra: Record<string, string> = {}): string {
  const directives = {
    'default-src': "'none'",
    'script-src': "'self'",
    'style-src': "'self'",
    'img-src': "'self' data:",
    'connect-src': "'self'",
    'form-action': "'self'",
    'base-uri': "'none'",
    'frame-ancestors': "'none'",
    ...extra,
  };
  return Object.entries(directives)
    .map((directive) => directive.join(' '))
    .join('; ');
}

function securityHeaders(hub: Hub): Record<string, string> {
  const tiles = mapTilesOf(hub);
  return {
    'content-security-policy': contentSecurityPolicy(tiles ? { 'img-src': `'self' data: ${tiles.source}` } : {}),
    'x-content-type-options': 'nosniff',
    // A tile server learns the hub's name, and never which case is open.
    'referrer-policy': 'strict-origin',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'permissions-policy': 'geolocation=(self), camera=(), microphone=()',
    ...(hub.publicUrl.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  };
}

function asksForPage({ method, url, headers }: FastifyRequest): boolean {
  return ['GET', 'HEAD'].includes(method) && !NOT_PAGES.test(url) && (headers.accept ?? '').includes('text/html');
}

export async function serveWebApp(app: FastifyInstance, hub: Hub): Promise<void> {
  const root = packagePath('dist', 'web');
  await app.register(async (web) => {
    web.addHook('onRequest', async (_, reply) => void reply.headers(securityHeaders(hub)));
    await web.register(fastifyStatic, {
      root,
      preCompressed: true,
      cacheControl: false,
      setHeaders(reply, path) {
        // An asset's name holds a hash of its content.
        const isAsset = path.startsWith(`${root}${sep}assets${sep}`);
        void reply.header('cache-control', isAsset ? 'public, max-age=31536000, immutable' : 'no-cache');
      },
    });
    web.get('/graphiql', (_, reply) =>
      reply.header('content-security-policy', contentSecurityPolicy(EXPLORER_POLICY)).sendFile('graphiql.html'),
    );
    web.setNotFoundHandler((request, reply) =>
      asksForPage(request)
        ? reply.sendFile('index.html')
        : reply.code(404).send({ errors: [{ message: 'There is nothing at this address. The API is at /graphql.' }] }),
    );
  });
}
