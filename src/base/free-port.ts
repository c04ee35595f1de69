import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Binds the port and lets it go, so it rejects as `listen` would. Port 0 finds a free one. */
export async function probePort(port = 0, host = '127.0.0.1'): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const found = (server.address() as AddressInfo).port;
  await once(server.close(), 'close');
  return found;
}
