import { Transform, type Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';

/** For a caller with no key or sign-in, and for a WebSocket message, which can come before either. */
export const SMALL_BODY_BYTES = 256 * 1024;

/** Room for the largest upload in Base64. */
export const LARGE_BODY_BYTES = 36 * 1024 * 1024;

function tooLarge({ viewer }: FastifyRequest): Error {
  const message = viewer
    ? `A request may hold ${LARGE_BODY_BYTES / 2 ** 20} MB. Split the upload.`
    : `Without a key or a sign-in, a request may hold ${SMALL_BODY_BYTES / 1024} kB.`;
  return Object.assign(new Error(message), { statusCode: 413 });
}

/** Refuses by the declared length, before anything is read. A body that declares none is counted as it comes. */
export function limitBody(request: FastifyRequest, body: Readable): Readable {
  let room = request.viewer ? LARGE_BODY_BYTES : SMALL_BODY_BYTES;
  if (Number(request.headers['content-length']) > room) throw tooLarge(request);
  if (!request.headers['transfer-encoding']) return body;
  const counter = new Transform({
    transform(chunk: Buffer, _, done) {
      room -= chunk.length;
      done(room < 0 ? tooLarge(request) : null, chunk);
    },
  });
  // The parser hears of an error if there is one to read the body. Otherwise nobody need hear.
  counter.on('error', () => {});
  return body.on('error', (error) => counter.destroy(error)).pipe(counter);
}
