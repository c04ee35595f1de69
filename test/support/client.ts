import { readFileSync } from 'node:fs';
import { parse, print } from 'graphql';
import { createClient } from 'graphql-ws';
import { expect, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { packagePath } from '../../src/base/package-path.js';

const fixed = parse(readFileSync(packagePath('test/fixtures/operations.graphql'), 'utf8'));

/** The operations that must work exactly as written, by name. */
export const operations = Object.fromEntries(fixed.definitions.map((each) => [each.name.value, print(each)]));

/** Speaks to a hub over HTTP and WebSocket as the holder of one key, or of none. */
export function apiClient(url, key?) {
  const headers = key ? { authorization: `Bearer ${key}` } : {};

  /** The whole answer: `status`, `data` and `errors`. */
  async function send(query, variables = {}) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The value of the operation's first field. There must be no top-level error. */
  async function get(query, variables = {}) {
    const { data, errors } = await send(query, variables);
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  }

  /** The payload, with its `userErrors`, of a mutation whose input type is named after it. */
  function attempt(name, input, fields = '') {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    return get(
      `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} userErrors { code message path } } }`,
      { input },
    );
  }

  return {
    key,
    send,
    get,
    attempt,
    /** As `attempt`, and it must succeed. */
    async mutate(name, input, fields = '') {
      const payload = await attempt(name, input, fields);
      expect(payload.userErrors).toEqual([]);
      return payload;
    },
    organisationId: async () => (await get(operations.Me)).organisation.id,
    download: (address) => fetch(address, { headers }),
    /** Resolves once the hub is listening. `events` fills with each event's field; `ended` is set when it ends. */
    async subscribe(query, variables = {}) {
      const options = { webSocketImpl: WebSocket, connectionParams: headers, retryAttempts: 0 };
      const socket = createClient({ url: url.replace('http', 'ws'), ...options });
      onTestFinished(() => socket.dispose().catch(() => {}));
      const feed = { events: [], ended: undefined };
      socket.subscribe(
        { query, variables },
        {
          next: ({ data, errors }) => feed.events.push(errors ? { errors } : Object.values(data)[0]),
          error: (reason) => (feed.ended = reason),
          complete: () => (feed.ended ??= 'complete'),
        },
      );
      // Messages are handled in order, so this answer shows that the subscription is in place.
      await socket
        .iterate({ query: operations.Me })
        .next()
        .catch(() => {});
      return feed;
    },
  };
}
