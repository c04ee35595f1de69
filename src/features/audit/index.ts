import type { Resolvers } from '../../generated/graphql.js';
import type { Prisma } from '../../generated/prisma/client.js';
import type { Viewer } from '../../platform/access/viewer.js';
import { connectionById } from '../../platform/api/connection.js';
import { parseGlobalId, toGlobalId } from '../../platform/api/ids.js';
import { refuse } from '../../platform/api/refusal.js';
import type { Feature } from '../../platform/feature.js';
import { loadOrganisation } from '../directory/organisations.js';

/** An administration can issue a key for an operator, who must be able to see that it did. */
function visibleEntries({ organisation: { id } }: Viewer): Prisma.AuditEntryWhereInput {
  return { OR: [{ organisationId: id }, { subjectType: 'ApiKey', details: { path: ['organisationId'], equals: id } }] };
}

function subjectOf(globalId: string): string {
  return parseGlobalId(globalId)?.id ?? refuse('INVALID', 'subjectId is not the id of a record.', ['subjectId']);
}

const resolvers: Resolvers = {
  Query: {
    auditTrail: (_, { subjectId, ...page }, { hub, viewer }) =>
      connectionById(page, {
        where: { ...visibleEntries(viewer), subjectId: subjectId == null ? undefined : subjectOf(subjectId) },
        order: 'desc',
        findMany: (query) => hub.db.auditEntry.findMany(query),
        count: (query) => hub.db.auditEntry.count(query),
      }),
  },
  AuditEntry: {
    subjectId: ({ subjectType, subjectId }) => toGlobalId(subjectType, subjectId),
    actor: ({ organisationId }, _, context) => (organisationId ? loadOrganisation(context, organisationId) : null),
    apiKeyId: ({ keyId }) => keyId && toGlobalId('ApiKey', keyId),
    userId: ({ userId }) => userId && toGlobalId('User', userId),
  },
};

export const audit: Feature = { resolvers: [resolvers] };
