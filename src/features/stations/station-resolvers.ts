import type { Resolvers } from '../../generated/graphql.js';
import { channelAt } from '../../radio/mou/index.js';
import { loadOrganisation } from '../directory/organisations.js';
import { toStation } from './rows.js';
import { loadStanding } from './stored-standings.js';

export const stationResolvers: Resolvers = {
  Station: {
    organisation: ({ organisationId }, _, context) => loadOrganisation(context, organisationId),
    position: ({ latitude, longitude }) => ({ latitude, longitude }),
    frequencyRange: ({ fromMHz, toMHz }) => ({ fromMHz, toMHz }),
    channelNumber: ({ technology, frequencyMHz }) => channelAt(technology, frequencyMHz)?.number ?? null,
    antenna: (row) => toStation(row).antenna,
    polarisation: (row) => toStation(row).polarisation ?? null,
    state: ({ retiredAt, verdict }) => (retiredAt ? 'RETIRED' : verdict ? 'ASSESSED' : 'PENDING'),
    assessment: (row, _, context) => loadStanding(context, row),
  },
};
