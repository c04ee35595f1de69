import type { FastifyReply, FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import type { Viewer } from '../access/viewer.js';
import type { Hub } from '../hub.js';

export function unauthenticated(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } } });
}

export class Context {
  constructor(
    readonly hub: Hub,
    /** Null for a caller with no key. Only a public field reads this. */
    readonly optionalViewer: Viewer | null,
    /** Absent over WebSocket. */
    readonly http?: { request: FastifyRequest; reply: FastifyReply },
  ) {}

  get viewer(): Viewer {
    if (!this.optionalViewer) throw unauthenticated('Sign in, or send a key as "Authorization: Bearer <key>".');
    return this.optionalViewer;
  }
}
