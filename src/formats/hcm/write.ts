import { writeBlock } from './blocks.js';
import { HEADER, RECORD, type StoredRecord } from './layout.js';
import type { HcmHeader, HcmRecord } from './model.js';
import { HcmError, noFindings, type HcmProblem } from './problems.js';
import { missingEssentials, RuleChecker } from './rules.js';

type Essential = 'contents' | 'origin' | 'destination' | 'writtenOn';

/** The count of records and the version are the writer's to fill. */
export type HcmHeaderInput = Pick<HcmHeader, Essential> &
  Partial<Omit<HcmHeader, Essential | 'recordCount' | 'version'>>;

export interface WrittenHcm {
  /** Such as `M_IRL_G_20260302_N_000017.txt`. */
  readonly fileName: string;
  readonly bytes: Buffer;
  /** Names and remarks that were shortened or put into ASCII. */
  readonly warnings: HcmProblem[];
}

/** Land mobile files begin so. The rest of the name is for the two administrations to agree. */
export const FILE_NAME_PREFIX = 'M_';

/** Writes the strict form. Throws an `HcmError` that lists every value which does not fit, and every rule broken. */
export function writeHcm(input: HcmHeaderInput, records: readonly HcmRecord[]): WrittenHcm {
  const findings = noFindings();
  const blanks = {
    description: null,
    email: null,
    telephone: null,
    fax: null,
    responsiblePerson: null,
    uniqueFileNumber: null,
  };
  const header = { ...blanks, ...input, fileNumber: input.fileNumber ?? 1, recordCount: records.length, version: 1 };
  const blocks = [writeBlock<HcmHeader>(HEADER, header, 0, findings)];
  const rules = new RuleChecker();
  for (const [index, { latitude, longitude, ...rest }] of records.entries()) {
    const stored = { ...rest, position: { latitude, longitude } };
    blocks.push(writeBlock<StoredRecord>(RECORD, stored, index + 1, findings));
    for (const problem of [...missingEssentials(stored, index + 1), ...rules.check(stored, index + 1)])
      findings.errors.add(problem);
  }
  if (findings.errors.count > 0) throw new HcmError(findings.errors.toArray());
  return {
    fileName: fileNameOf(header),
    bytes: Buffer.from(blocks.join(''), 'ascii'),
    warnings: findings.warnings.toArray(),
  };
}

function fileNameOf({ origin, destination, writtenOn, contents, uniqueFileNumber }: HcmHeader): string {
  const parts = [
    origin,
    destination,
    writtenOn?.replaceAll('-', ''),
    contents,
    uniqueFileNumber?.toString().padStart(6, '0'),
  ];
  return `${FILE_NAME_PREFIX}${parts.filter(Boolean).join('_')}.txt`;
}
