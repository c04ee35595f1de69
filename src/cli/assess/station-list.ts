import { readFileSync, statSync } from 'node:fs';
import { dirname, join, win32 } from 'node:path';
import { InputError, messageOf } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { readMsi } from '../../formats/msi.js';
import { checkSize, type Reading } from '../../formats/reading.js';
import type { PatternSource } from '../../formats/stations/antenna.js';
import { readTableOrHcm } from '../../formats/stations/table-or-hcm.js';
import type { Station } from '../../radio/assessment/station.js';
import type { AntennaPattern } from '../../radio/propagation/antenna/antenna.js';
import { printWarnings, readInputFile } from '../input-file.js';

const PATTERN_ENDINGS = ['', '.msi', '.MSI', '.pln', '.txt'];

/** A station table, with the pattern files beside it, or an HCM Annex 2A file. */
export async function readStationList(path: string): Promise<Reading<Station>> {
  const file = await readInputFile(path);
  return readTableOrHcm(file, { patternNamed: patternsIn(dirname(path)), allowDuplicates: true });
}

/** Each file is read once, however many rows name it. */
function patternsIn(folder: string): PatternSource {
  const known = new Map<string, AntennaPattern | InputError>();
  return (name) => {
    const pattern = known.get(name) ?? readPattern(folder, name);
    known.set(name, pattern);
    if (pattern instanceof InputError) throw pattern;
    return pattern;
  };
}

/** A list names files in or under its own folder. Of a path from another computer, the last part serves. */
function readPattern(folder: string, name: string): AntennaPattern | InputError {
  const parts = name.split(/[\\/]/);
  const names = [...(parts.includes('..') ? [] : [join(...parts)]), win32.basename(name)];
  try {
    for (const path of names.flatMap((stem) => PATTERN_ENDINGS.map((ending) => join(folder, stem + ending)))) {
      const found = statSync(path, { throwIfNoEntry: false });
      if (!found?.isFile()) continue;
      checkSize(found.size);
      const { pattern, warnings } = readMsi(readFileSync(path));
      printWarnings(warnings.map((warning) => ({ cause: `${path}: ${warning}` })));
      return pattern;
    }
    return new InputError(`There is no pattern file ${quote(name)} beside the list.`);
  } catch (error) {
    return new InputError(`The pattern file ${quote(name)} cannot be used. ${messageOf(error)}`);
  }
}
