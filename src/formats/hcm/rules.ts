import { quote } from '../../base/quote.js';
import { NO_DIRECTIVITY } from '../../radio/propagation/antenna/index.js';
import { RECORD, type StoredRecord } from './layout.js';
import type { HcmProblem } from './problems.js';

type Rule = [key: keyof StoredRecord, cause: string, isBroken: (record: StoredRecord) => boolean];

const isMobile = (record: StoredRecord): boolean => record.stationClass?.startsWith('M') ?? false;
const isDirectional = (code: string | null): boolean => code != null && code !== NO_DIRECTIVITY;

/** Without these a record describes nothing, so that even the reader refuses it. */
const ESSENTIALS: Rule[] = [
  [
    'txFrequencyMHz',
    'it and 1Y are both blank, but a record needs a frequency.',
    (r) => r.txFrequencyMHz == null && r.rxFrequencyMHz == null,
  ],
  ['position', 'it is blank, but a record needs a position.', (r) => r.position == null],
];

/** Annex 2A's rules between fields. */
const RULES: Rule[] = [
  [
    'powerDbw',
    'a record without a transmit frequency must have no power.',
    (r) => r.txFrequencyMHz == null && r.powerDbw != null,
  ],
  ['powerDbw', 'it is blank, but a transmitter needs a power.', (r) => r.txFrequencyMHz != null && r.powerDbw == null],
  ['gainDb', 'it is blank, but a receiver needs a gain.', (r) => r.txFrequencyMHz == null && r.gainDb == null],
  [
    'serviceRadiusKm',
    'it must be 0 for a station that is not mobile.',
    (r) => !isMobile(r) && Boolean(r.serviceRadiusKm),
  ],
  ['azimuthDeg', 'it must be blank for a mobile station.', (r) => isMobile(r) && r.azimuthDeg != null],
  [
    'azimuthDeg',
    'it is blank, but the pattern in 9XH is directional.',
    (r) => r.azimuthDeg == null && isDirectional(r.horizontalCode),
  ],
  [
    'azimuthDeg',
    `it must be blank where 9XH is ${NO_DIRECTIVITY}.`,
    (r) => r.azimuthDeg != null && r.horizontalCode === NO_DIRECTIVITY,
  ],
  [
    'elevationDeg',
    'it is blank, but the pattern in 9XV is directional.',
    (r) => r.elevationDeg == null && isDirectional(r.verticalCode),
  ],
  [
    'elevationDeg',
    `it must be blank where 9XV is ${NO_DIRECTIVITY}.`,
    (r) => r.elevationDeg != null && r.verticalCode === NO_DIRECTIVITY,
  ],
];

function broken(rules: Rule[], stored: StoredRecord, record: number): HcmProblem[] {
  return rules
    .filter(([, , isBroken]) => isBroken(stored))
    .map(([key, cause]) => ({ record, field: RECORD[key].label, cause }));
}

export function missingEssentials(stored: StoredRecord, record: number): HcmProblem[] {
  return broken(ESSENTIALS, stored, record);
}

/** Checks the records of one file in turn, remembering their references. */
export class RuleChecker {
  private readonly firstUses = new Map<string, number>();

  check(stored: StoredRecord, record: number): HcmProblem[] {
    return [...broken(RULES, stored, record), ...this.reusedReference(stored.reference?.trim(), record)];
  }

  private reusedReference(reference: string | undefined, record: number): HcmProblem[] {
    if (!reference) return [];
    const first = this.firstUses.get(reference) ?? record;
    this.firstUses.set(reference, first);
    if (first === record) return [];
    return [
      { record, field: RECORD.reference.label, cause: `${quote(reference)} is also the reference of record ${first}.` },
    ];
  }
}
