import type { CreateLicenceInput } from '../../generated/graphql.js';
import type { Licence, Organisation, Side, Territory } from '../../generated/prisma/client.js';
import type { Context } from '../../platform/api/context.js';
import { localId } from '../../platform/api/ids.js';
import { Problems } from '../../platform/api/refusal.js';
import { transact, type Database } from '../../platform/database/write.js';
import { Job } from '../../platform/jobs/job.js';

/** Licences on these base-transmit frequencies have been added, changed, moved or removed. */
export const licencesChangedJob = new Job<{ side: Side; fromMHz: number; toMHz: number }>('licences.changed');

/** A licence for the Isle of Man is one of its own. */
const DEFAULT_TERRITORIES: Record<Side, Territory[]> = { IE: ['IE'], UK: ['NI', 'GB'] };

export type HeldLicence = Licence & { holders: { organisation: Organisation }[] };

/** One side's licences that overlap these base-transmit frequencies on a day, lowest first. */
export function licencesOn(
  db: Database,
  { side, fromMHz, toMHz, day }: { side: Side; fromMHz: number; toMHz: number; day: Date },
): Promise<HeldLicence[]> {
  return db.licence.findMany({
    where: {
      side,
      fromMHz: { lt: toMHz },
      toMHz: { gt: fromMHz },
      validFrom: { lte: day },
      OR: [{ validTo: null }, { validTo: { gte: day } }],
    },
    include: { holders: { select: { organisation: true } } },
    orderBy: [{ fromMHz: 'asc' }, { id: 'asc' }],
  });
}

export function createLicence(context: Context, input: CreateLicenceInput): Promise<Licence> {
  const { side } = context.viewer.organisation;
  const { validFrom, validTo, frequencyRange } = input;
  const holderIds = [...new Set(input.holderIds)].map((id, index) =>
    localId('Organisation', id, ['input', 'holderIds', index]),
  );
  return transact(context, async (write) => {
    const problems = new Problems();
    const holderCount = await write.db.organisation.count({ where: { id: { in: holderIds }, side, kind: 'OPERATOR' } });
    if (holderCount === 0 || holderCount < holderIds.length) {
      problems.add('INVALID', 'The holders must be operators of your side.', ['input', 'holderIds']);
    }
    if (frequencyRange.fromMHz >= frequencyRange.toMHz) {
      problems.add('CONTRADICTION', 'fromMHz must be below toMHz.', ['input', 'frequencyRange']);
    }
    if (validTo && validTo < validFrom)
      problems.add('CONTRADICTION', 'validTo is before validFrom.', ['input', 'validTo']);
    const reference = problems.text(['input', 'reference'], input.reference, 100);
    problems.throwIfAny();
    const licence = await write.db.licence.create({
      data: {
        side,
        reference,
        validFrom,
        validTo,
        ...frequencyRange,
        territories: input.territories ?? DEFAULT_TERRITORIES[side],
        holders: { create: holderIds.map((organisationId) => ({ organisationId })) },
      },
    });
    write.audit('licence.created', 'Licence', licence.id, { holderIds });
    write.enqueue(licencesChangedJob, { side, ...frequencyRange });
    return licence;
  });
}
