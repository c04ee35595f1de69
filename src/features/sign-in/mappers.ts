import type { MailDelivery } from '../../generated/prisma/client.js';
import type { Connection } from '../../platform/api/connection.js';

export type DemoMailMapper = MailDelivery;
export type DemoMailConnectionMapper = Connection<MailDelivery>;
