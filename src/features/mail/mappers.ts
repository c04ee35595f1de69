import type { MailDelivery } from '../../generated/prisma/client.js';
import type { Connection } from '../../platform/api/connection.js';

export type MailDeliveryMapper = MailDelivery;
export type MailDeliveryConnectionMapper = Connection<MailDelivery>;
