import type { TransferLicenceInput } from '../../../generated/graphql.js';
import type { Licence } from '../../../generated/prisma/client.js';
import type { Context } from '../../../platform/api/context.js';
import { Problems } from '../../../platform/api/refusal.js';
import { addDays, formatDay } from '../../../platform/calendar.js';
import { describeRanges, frequencyRange, rangeContains, subtractRanges } from '../../../radio/mou/frequency-range.js';
import { changeLicence, readHolders } from './edit.js';
import { addLicence, amendLicence } from './register.js';
import { blockFault, haveSameHolders, type Terms } from './terms.js';

function checkTransfer(licence: Terms, moved: Terms): void {
  const problems = new Problems();
  if (moved.validFrom < licence.validFrom || (licence.validTo && moved.validFrom > licence.validTo)) {
    problems.add('OUT_OF_RANGE', `The licence is not in force on ${formatDay(moved.validFrom)}.`, ['input', 'from']);
  }
  const fault = rangeContains(licence, moved) ? blockFault(moved) : `Give a part of ${describeRanges([licence])}.`;
  if (fault) problems.add('INVALID', fault, ['input', 'frequencyRange']);
  if (haveSameHolders(licence, moved))
    problems.add('INVALID', 'These are the holders already.', ['input', 'holderIds']);
  problems.throwIfAny();
}

/** Ends the licence on the eve of the transfer and starts new ones, so that every earlier day keeps its licensee. */
export function transferLicence(
  context: Context,
  input: TransferLicenceInput,
): Promise<{ licence: Licence; remainders: Licence[] }> {
  return changeLicence(context, input, async (write, old) => {
    const { fromMHz, toMHz } = input.frequencyRange ?? old;
    const kept: Terms = { ...old, validFrom: input.from };
    const moved: Terms = {
      ...kept,
      ...frequencyRange(fromMHz, toMHz),
      holders: await readHolders(write, old.side, input.holderIds),
    };
    checkTransfer(old, moved);
    // From its first day, there is no earlier period to keep.
    const hasHistory = input.from > old.validFrom;
    const predecessorId = hasHistory ? old.id : old.predecessorId;
    const amended = hasHistory ? { ...old, validTo: addDays(input.from, -1) } : moved;
    let licence = await amendLicence(write, 'licence.transferred', old, amended);
    if (hasHistory) licence = await addLicence(write, old.side, moved, predecessorId);
    const remainders = [];
    for (const range of subtractRanges([old], [moved])) {
      remainders.push(await addLicence(write, old.side, { ...kept, ...range }, predecessorId));
    }
    return { licence, remainders };
  });
}
