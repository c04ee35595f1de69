import type { Feature } from '../../platform/feature.js';
import { findStation } from './access.js';
import { assessmentResolvers } from './assessment-resolvers.js';
import { stationResolvers } from './station-resolvers.js';

export const stations: Feature = {
  resolvers: [stationResolvers, assessmentResolvers],
  nodes: { Station: findStation },
};
