import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../base/package-path.js';

export async function serveWebApp(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, { root: packagePath('dist', 'web') });
}
