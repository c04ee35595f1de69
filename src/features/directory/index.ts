import type { Feature } from '../../platform/feature.js';
import { recipientRefusedJob } from '../../platform/mail/queue.js';
import { visibleContacts, visibleKeys } from './access.js';
import { findOrganisation } from './organisations.js';
import { directoryResolvers } from './resolvers.js';
import { findUser } from './users.js';
import { userResolvers } from './users/resolvers.js';

export const directory: Feature = {
  resolvers: [directoryResolvers, userResolvers],
  nodes: {
    Organisation: findOrganisation,
    User: findUser,
    Licence: ({ hub }, id) => hub.db.licence.findUnique({ where: { id } }),
    Contact: ({ hub, viewer }, id) => hub.db.contact.findFirst({ where: { id, AND: visibleContacts(viewer) } }),
    ApiKey: ({ hub, viewer }, id) => hub.db.apiKey.findFirst({ where: { id, AND: visibleKeys(viewer) } }),
  },
  jobs: [
    recipientRefusedJob.handle(async (hub, { deliveryId }) => {
      const { contactId } = await hub.db.mailDelivery.findUniqueOrThrow({ where: { id: deliveryId } });
      if (contactId) await hub.db.contact.updateMany({ where: { id: contactId }, data: { mailFailedAt: hub.now() } });
    }),
  ],
};
