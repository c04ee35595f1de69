import { InputError } from '../../base/input-error.js';
import type { Station } from '../../radio/assessment/station.js';
import { locate } from '../../radio/geo/locate.js';
import { otherSide, SIDE_NAMES, type Side } from '../../radio/mou/index.js';
import { recordFromStation, type RecordDetails } from './from-station.js';
import { COUNTRY_OF_SIDE, type HcmHeader } from './model.js';
import { HcmError, noFindings } from './problems.js';
import { coordinationReference } from './reference.js';
import { writeHcm, type WrittenHcm } from './write.js';

export interface RequestOptions
  extends
    Pick<RecordDetails, 'status' | 'frequencyCategory' | 'inUseOn' | 'remarks'>,
    Partial<Pick<HcmHeader, 'description' | 'email' | 'telephone' | 'responsiblePerson'>> {
  /** An ISO date: of the file and of the request. */
  readonly writtenOn: string;
  /** The first station's process number in 13X. Each further station takes the next. */
  readonly firstProcess: number;
}

/** A list of one side's stations as a file of new entries for the other administration. */
export function writeRequest(stations: readonly Station[], options: RequestOptions): WrittenHcm {
  const { writtenOn, firstProcess, status, frequencyCategory, inUseOn, remarks, ...contact } = options;
  const side = commonSide(stations);
  const { errors, warnings } = noFindings();
  const records = stations.flatMap((station, index) => {
    const reference = coordinationReference({
      side,
      year: Number(writtenOn.slice(0, 4)),
      process: firstProcess + index,
    });
    const place = { record: index + 1, name: station.name };
    try {
      const details = { side, reference, status, frequencyCategory, inUseOn, remarks, requestedOn: writtenOn };
      const converted = recordFromStation(station, details);
      for (const cause of converted.warnings) warnings.add({ ...place, cause });
      return [converted.record];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.add({ ...place, cause: error.message });
      return [];
    }
  });
  if (errors.count > 0) throw new HcmError(errors.toArray());

  const countries = { origin: COUNTRY_OF_SIDE[side], destination: COUNTRY_OF_SIDE[otherSide(side)] };
  const written = writeHcm(
    { ...contact, ...countries, contents: 'N', writtenOn, uniqueFileNumber: firstProcess },
    records,
  );
  return { ...written, warnings: [...written.warnings, ...warnings.toArray()] };
}

function commonSide(stations: readonly Station[]): Side {
  const sides = stations.map((station) => station.side ?? locate(station)?.side);
  const [side] = sides;
  const atSea = stations[sides.findIndex((each) => !each)];
  if (atSea) throw new InputError(`${atSea.name} is on neither side's land. Correct its position, or give its side.`);
  if (!side) throw new InputError('There are no stations to write.');
  const across = stations[sides.indexOf(otherSide(side))];
  if (!across) return side;
  throw new InputError(
    `A file goes from one administration to the other, but ${stations[0]!.name} is in ${SIDE_NAMES[side]} and ` +
      `${across.name} in ${SIDE_NAMES[otherSide(side)]}. Write a file for each side.`,
  );
}
