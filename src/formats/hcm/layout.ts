import type { Position } from '../../radio/geo/position.js';
import type { Codec } from './codec.js';
import { EMISSION } from './emission.js';
import { CONTENTS_CODES, STATUS_CODES, type HcmHeader, type HcmRecord } from './model.js';
import { azimuth, counter, date, decimal, frequency } from './number-codecs.js';
import { position } from './position-codec.js';
import { antennaCode, codeFrom, codeLike, country, exactText, freeText } from './text-codecs.js';

/** Of the header and of each record. */
export const BLOCK_BYTES = 219;

export interface Field<Value> {
  readonly label: string;
  readonly codec: Codec<Value>;
  /** A blank is refused when writing and warned of when reading. */
  readonly required: boolean;
}

/** The fields of a block, in the order in which they are stored. */
export type Layout<Block> = { readonly [Key in keyof Block]: Field<NonNullable<Block[Key]>> };

/** A record as it is stored, where the position is one field. */
export type StoredRecord = Omit<HcmRecord, keyof Position | 'bnetza'> & { position: Position | null };

function required<Value>(label: string, codec: Codec<Value>): Field<Value> {
  return { label, codec, required: true };
}

function optional<Value>(label: string, codec: Codec<Value>): Field<Value> {
  return { label, codec, required: false };
}

/** The last seven bytes are reserved, and blank. */
export const HEADER: Layout<HcmHeader> = {
  fileNumber: required('1 (file number)', counter(2)),
  description: optional('2 (description)', freeText(80)),
  contents: required('3 (contents code)', codeFrom(1, CONTENTS_CODES)),
  origin: required('4 (originating country)', country),
  email: optional('5 (e-mail address)', exactText(40)),
  telephone: optional('6 (telephone)', exactText(20)),
  fax: optional('7 (fax)', exactText(20)),
  responsiblePerson: optional('8 (responsible person)', freeText(20)),
  recordCount: required('9 (number of records)', counter(6)),
  writtenOn: required('10 (date written)', date),
  destination: required('11 (destination country)', country),
  uniqueFileNumber: optional('12 (unique file number)', counter(6)),
  version: optional('13 (file version)', decimal(3, 1, 0, 9.9)),
};

const STATION_CLASSES = ['FB', 'FC', 'FL', 'FP', 'FS', 'FW', 'FX', 'ML', 'MO', 'MR', 'MS'];

export const RECORD: Layout<StoredRecord> = {
  txFrequencyMHz: optional('1A (transmit frequency)', frequency),
  frequencyCategory: required('1Z (frequency category)', codeLike(1, /^[1-8]$/, 'a digit from 1 to 8')),
  stationClass: required('6A (class of station)', codeFrom(2, STATION_CLASSES)),
  natureOfService: required('6B (nature of service)', codeLike(2, /^[A-Z]{2}$/, 'two letters, such as CP')),
  categoryOfUse: required('6Z (category of use)', codeLike(2, /^[A-IK-Z]{1,2}$/, 'one or two letters other than J')),
  channelOccupation: required('10Z (channel occupation)', decimal(1, 0, 0, 1)),
  inUseOn: optional('2C (date of bringing into use)', date),
  name: required('4A (station name)', freeText(20)),
  country: required('4B (country)', country),
  position: optional('4C (position)', position),
  serviceRadiusKm: required('4D (service radius)', decimal(5, 0, 0, 99999)),
  siteHeightM: optional('4Z (site height)', decimal(4, 0, -999, 9999)),
  emission: required(
    '7A (emission)',
    codeLike(9, EMISSION, 'four characters of bandwidth and a class, like 10M0G7WEF'),
  ),
  powerDbw: optional('8B1 (power)', decimal(6, 1, -999.9, 999.9)),
  powerReference: required('8B2 (reference antenna)', codeFrom(1, ['E', 'I'])),
  azimuthDeg: optional('9A (azimuth)', azimuth),
  elevationDeg: optional('9B (elevation)', decimal(5, 1, -90, 90)),
  polarisation: required('9D (polarisation)', codeFrom(2, ['H', 'V', 'SR', 'SL', 'CR', 'CL', 'D', 'M'])),
  gainDb: optional('9G (antenna gain)', decimal(4, 1, 0, 99.9)),
  antennaHeightM: required('9Y (antenna height)', decimal(4, 0, 0, 9999)),
  horizontalCode: required('9XH (horizontal pattern)', antennaCode),
  verticalCode: required('9XV (vertical pattern)', antennaCode),
  rxFrequencyMHz: optional('1Y (receive frequency)', frequency),
  remarks: optional('13Z (remarks)', freeText(50)),
  status: required('13Y (status)', codeFrom(1, STATUS_CODES)),
  requestedOn: optional('2W (date of request)', date),
  concludedOn: optional('2Z (date concluded)', date),
  reference: required('13X (reference)', exactText(15)),
};
