import type { IncomingHttpHeaders } from 'node:http';
import { GraphQLError } from 'graphql';
import { CloseCode } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { Viewer } from '../../platform/access/viewer.js';
import { BUS_RECONNECTED, CREDENTIAL_REVOKED } from '../../platform/events.js';
import type { Hub } from '../../platform/hub.js';
import { authenticate } from '../authenticate.js';

export const TRY_AGAIN_LATER = 1013;

/** Keeps a socket open only for as long as the key or sign-in that opened it is good. */
export class SocketAccess {
  private viewer: Viewer | undefined;
  /** Checks run one after another, so that a socket's messages are still handled in order. */
  private checking: Promise<void> = Promise.resolve();

  constructor(
    private readonly hub: Hub,
    private readonly socket: WebSocket,
    private readonly headers: IncomingHttpHeaders,
  ) {
    const stops = [
      hub.events.listen(CREDENTIAL_REVOKED, (id) => this.onRevoked(id)),
      // A revocation may have gone unheard during the outage.
      hub.events.listen(BUS_RECONNECTED, () => void this.check()),
    ];
    socket.once('close', () => stops.forEach((stop) => stop()));
  }

  /** Asks the database again. Undefined, with the socket closed, unless the answer is yes. */
  check(): Promise<Viewer | undefined> {
    this.checking = this.checking.then(() => this.verify());
    return this.checked();
  }

  /** Waits for any check that is under way. */
  async checked(): Promise<Viewer | undefined> {
    await this.checking;
    return this.isOpen() ? this.viewer : undefined;
  }

  private isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  private onRevoked(id: string): void {
    const { viewer } = this;
    // The first check may have read the credential just before it went.
    if (!viewer) void this.check();
    else if ([viewer.keyId, viewer.userId, viewer.signInId].includes(id)) this.shutOut();
  }

  private async verify(): Promise<void> {
    if (!this.isOpen()) return;
    try {
      const viewer = await authenticate(this.hub, { method: 'GET', headers: this.headers });
      if (viewer && viewer.level === (this.viewer ?? viewer).level) this.viewer = viewer;
      else this.shutOut();
    } catch (error) {
      if (error instanceof GraphQLError) this.shutOut();
      else this.socket.close(TRY_AGAIN_LATER, 'The database is out of reach');
    }
  }

  private shutOut(): void {
    this.socket.close(CloseCode.Forbidden, this.viewer ? 'Revoked' : 'Forbidden');
  }
}
