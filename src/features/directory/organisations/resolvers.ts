import type { Resolvers } from '../../../generated/graphql.js';
import { issueKey, revokeKey } from '../../../platform/access/keys.js';
import { connectionById } from '../../../platform/api/connection.js';
import { localId } from '../../../platform/api/ids.js';
import { batchMany } from '../../../platform/api/loader.js';
import { Problems, refuse } from '../../../platform/api/refusal.js';
import { transact } from '../../../platform/database/write.js';
import { visibleKeys } from '../access.js';
import { loadOrganisation, organisationActedFor, organisationFilter } from '../organisations.js';
import { createOperator, updateOperator } from './operators.js';

const networksOf = batchMany(
  ({ hub }, ids) => hub.db.network.findMany({ where: { organisationId: { in: ids } }, orderBy: { code: 'asc' } }),
  (network) => network.organisationId,
);

export const organisationResolvers: Resolvers = {
  Query: {
    organisations: (_, { kind, side, ...page }, { hub }) =>
      connectionById(page, {
        where: { kind: kind ?? undefined, side: side ?? undefined },
        order: 'asc',
        findMany: (query) => hub.db.organisation.findMany(query),
        count: (query) => hub.db.organisation.count(query),
      }),
    apiKeys: (_, { organisationId, ...page }, { hub, viewer }) =>
      connectionById(page, {
        where: { ...visibleKeys(viewer), organisationId: organisationFilter(organisationId, ['organisationId']) },
        order: 'desc',
        findMany: (query) => hub.db.apiKey.findMany(query),
        count: (query) => hub.db.apiKey.count(query),
      }),
  },
  Mutation: {
    createOperator: async (_, { input }, context) => ({
      organisation: await createOperator(context, input),
      userErrors: [],
    }),
    updateOperator: async (_, { input }, context) => ({
      organisation: await updateOperator(context, input),
      userErrors: [],
    }),
    async issueApiKey(_, { input }, context) {
      const { id: organisationId } = await organisationActedFor(context, input.organisationId);
      const problems = new Problems();
      const name = problems.requiredText(['input', 'name'], input.name, 100);
      problems.throwIfAny();
      const { key, secret } = await transact(context, (write) =>
        issueKey(write, { organisationId, name, scope: input.scope }),
      );
      return { apiKey: key, secret, userErrors: [] };
    },
    async revokeApiKey(_, { input }, context) {
      const path = ['input', 'apiKeyId'];
      const where = { id: localId('ApiKey', input.apiKeyId, path), AND: visibleKeys(context.viewer) };
      const key =
        (await context.hub.db.apiKey.findFirst({ where })) ?? refuse('NOT_FOUND', 'There is no such key.', path);
      return { apiKey: await transact(context, (write) => revokeKey(write, key)), userErrors: [] };
    },
  },
  Organisation: {
    networks: async ({ id }, _, context) => (await networksOf(context, id)).map(({ code }) => code),
  },
  ApiKey: { organisation: ({ organisationId }, _, context) => loadOrganisation(context, organisationId) },
};
