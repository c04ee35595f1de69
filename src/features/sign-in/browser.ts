import { fastifyCookie } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Context } from '../../platform/api/context.js';
import { refuse } from '../../platform/api/refusal.js';
import type { Hub } from '../../platform/hub.js';

export type Request = Pick<FastifyRequest, 'headers' | 'method'>;

function isSecure(hub: Hub): boolean {
  return hub.publicUrl.startsWith('https:');
}

/** The prefix stops a neighbouring subdomain from planting a session of its own. */
function cookieName(hub: Hub): string {
  return `${isSecure(hub) ? '__Host-' : ''}borderband_session`;
}

export function readCookie(hub: Hub, { headers }: Request): string | undefined {
  return fastifyCookie.parse(headers.cookie ?? '')[cookieName(hub)];
}

/** Lax rather than Strict, so that a download linked from a mail opens. */
export function setCookie(hub: Hub, reply: FastifyReply, secret: string, maxAgeSeconds: number): void {
  const options = { httpOnly: true, sameSite: 'lax', secure: isSecure(hub), path: '/', maxAge: maxAgeSeconds } as const;
  void reply
    .header('set-cookie', fastifyCookie.serialize(cookieName(hub), secret, options))
    .header('cache-control', 'no-store');
}

/**
 * Whether another site's page made the browser send this. A browser names the origin of every POST and WebSocket, so
 * a request with none is a navigation, which changes nothing, or comes from a program, which holds its own cookie.
 */
export function isForged(hub: Hub, { headers, method }: Request): boolean {
  const { origin, host, 'sec-fetch-site': site = 'none' } = headers;
  if (origin === undefined) return !['GET', 'HEAD'].includes(method) && !['none', 'same-origin'].includes(site);
  if (origin === new URL(hub.publicUrl).origin) return false;
  return isSecure(hub) || !URL.canParse(origin) || new URL(origin).host !== host;
}

/** The request of a sign-in or sign-out, which another site must not be able to cause either. */
export function ownRequest({ hub, http }: Context): NonNullable<Context['http']> {
  if (!http) refuse('FORBIDDEN', 'Sign in and out over HTTP: a WebSocket cannot set a cookie.', []);
  if (isForged(hub, http.request)) refuse('FORBIDDEN', `Sign in and out at ${hub.publicUrl}.`, []);
  return http;
}
