import { InputError } from '../../base/input-error.js';
import type { Resolvers } from '../../generated/graphql.js';
import { withoutNulls } from '../../platform/api/inputs.js';
import type { RxEnvironment } from '../../radio/propagation/inputs.js';
import { basicTransmissionLossDb, predict, PROPAGATION_MODEL } from '../../radio/propagation/p1546.js';

export const predictionResolvers: Resolvers = {
  Query: {
    predictField(_, { path }) {
      const terms = predict({
        ...withoutNulls(path),
        rxEnvironment: path.rxEnvironment.toLowerCase() as RxEnvironment,
      });
      if (!Number.isFinite(terms.fieldDbuvm)) {
        throw new InputError('P.1546 gives no field for this path. Check its lengths and heights.');
      }
      return {
        ...terms,
        basicTransmissionLossDb: basicTransmissionLossDb(terms.fieldDbuvm, path.frequencyMHz),
        propagationModel: PROPAGATION_MODEL,
      };
    },
  },
};
