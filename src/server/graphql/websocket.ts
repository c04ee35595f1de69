import type { FastifyInstance } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import { CloseCode } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { Viewer } from '../../platform/access/viewer.js';
import { Context } from '../../platform/api/context.js';
import { CREDENTIAL_REVOKED } from '../../platform/events.js';
import type { Hub } from '../../platform/hub.js';
import { authenticate } from '../authenticate.js';
import { presentError } from './errors.js';

export function serveSubscriptions(app: FastifyInstance, hub: Hub, schema: GraphQLSchema): void {
  const sockets = new WebSocketServer({ server: app.server, path: '/graphql' });
  const server = useServer<{ authorization?: string; Authorization?: string }, { viewer: Viewer }>(
    {
      schema,
      async onConnect({ connectionParams, extra }) {
        const { headers } = extra.request;
        const authorization =
          connectionParams?.authorization ?? connectionParams?.Authorization ?? headers.authorization;
        const viewer = await authenticate(hub, { method: 'GET', headers: { ...headers, authorization } }).catch(
          () => null,
        );
        if (!viewer) return false;
        extra.viewer = viewer;
        const stopListening = hub.events.listen(CREDENTIAL_REVOKED, (id) => {
          if ([viewer.keyId, viewer.userId, viewer.signInId].includes(id))
            extra.socket.close(CloseCode.Forbidden, 'Revoked');
        });
        extra.socket.once('close', stopListening);
        return true;
      },
      context: ({ extra }) => new Context(hub, extra.viewer ?? null),
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({
        data,
        errors: errors?.map((error) => presentError(hub.log, error.toJSON(), error)),
      }),
    },
    sockets,
  );
  app.addHook('preClose', async () => server.dispose());
}
