import type { Resolvers } from '../../generated/graphql.js';
import { toGlobalId } from '../../platform/api/ids.js';
import type { Assessment } from '../../radio/assessment/result.js';
import { seesCover } from './access.js';
import { marginOf, type Standing } from './verdicts.js';

function calculated<Key extends keyof Assessment>(key: Key): (standing: Standing) => Assessment[Key] {
  return ({ assessment }) => assessment[key];
}

export const assessmentResolvers: Resolvers = {
  StationAssessment: {
    marginDb: ({ assessment }) => marginOf(assessment),
    preferential: calculated('preferential'),
    neighbourDistanceKm: calculated('neighbourDistanceKm'),
    withinTenKmRule: calculated('withinTenKmRule'),
    lines: calculated('lines'),
    absentLines: calculated('absentLines'),
    listing: calculated('listing'),
    missing: calculated('missing'),
    cures: calculated('cures'),
    advice: calculated('advice'),
    readings: calculated('readings'),
    provisionalReasons: calculated('provisionalReasons'),
    agreement: calculated('agreement'),
    propagationModel: calculated('propagationModel'),
    cover: ({ row, cover, coverNotes }, _, { viewer }) =>
      seesCover(viewer, row) ? { records: cover, notes: coverNotes } : null,
  },
  StationCoverRecord: { id: ({ type, id }) => toGlobalId(type, id) },
  AssessedLine: { triggerDbuvm: (line) => line.triggerDbuvM, fieldDbuvm: (line) => line.fieldDbuvM },
  AbsentLine: { coastFieldDbuvm: (line) => line.coastFieldDbuvM },
  PredictionTerms: {
    curveFieldDbuvm: (terms) => terms.curveFieldDbuvM,
    troposcatterFieldDbuvm: (terms) => terms.troposcatterFieldDbuvM,
    maximumFieldDbuvm: (terms) => terms.maximumFieldDbuvM,
    fieldFor1KwDbuvm: (terms) => terms.fieldFor1KwDbuvM,
  },
};
