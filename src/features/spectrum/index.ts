import type { Feature } from '../../platform/feature.js';
import { geographyResolvers } from './geography-resolvers.js';
import { mouResolvers } from './mou-resolvers.js';
import { predictionResolvers } from './prediction-resolvers.js';

export const spectrum: Feature = { resolvers: [mouResolvers, geographyResolvers, predictionResolvers] };
