import 'graphiql/setup-workers/vite';
import { createTransport, type CreateTransportOptions, type Transport } from '@graphiql/toolkit';
import { COLLECTIONS_PLUGIN, DEFAULT_PLUGINS, GraphiQL } from 'graphiql';
import { createClient } from 'graphql-ws';
import { createRoot } from 'react-dom/client';
import { keylessStorage } from './storage.js';
import 'graphiql/style.css';
import './explorer.css';

const FIRST_QUERY = `# The MoU's tables need no key. Nearly everything else does.
{
  viewer {
    level
    organisation {
      name
    }
  }
  channel(technology: LTE, number: 6175) {
    downlinkMHz
    band {
      name
    }
  }
}
`;

const url = `${location.origin}/graphql`;
const http: CreateTransportOptions = {
  url,
  method: 'POST',
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
};

/** A WebSocket cannot carry headers, so each subscription gets its own, opened with those of the editor. */
const transport: Transport = {
  ...createTransport(http),
  send(request) {
    const subscriptionClient = createClient({ url: url.replace(/^http/, 'ws'), connectionParams: request.headers });
    return createTransport({ ...http, subscriptionClient }).send(request);
  },
};

/** A collection would store the key with each saved query, and pass it on when shared. */
const plugins = DEFAULT_PLUGINS.filter((plugin) => plugin !== COLLECTIONS_PLUGIN);

createRoot(document.getElementById('root')!).render(
  <GraphiQL
    transport={transport}
    defaultQuery={FIRST_QUERY}
    defaultEditorToolsVisibility="headers"
    plugins={plugins}
    storage={keylessStorage}
    shouldPersistHeaders={false}
  />,
);
