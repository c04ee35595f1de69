import { InputError } from '../../../base/input-error.js';
import { quote } from '../../../base/quote.js';
import { readMsi } from '../../../formats/msi.js';
import type { FileProblem, InputFile, Reading } from '../../../formats/reading.js';
import type { StationEntry } from '../../../formats/stations/read-stations.js';
import { readTableOrHcm } from '../../../formats/stations/table-or-hcm.js';
import type { AntennaPattern } from '../../../radio/propagation/antenna/index.js';

/** A planning tool names a pattern by its path on the planner's machine, often without the extension. */
function patternKey(fileName: string): string {
  return fileName
    .normalize()
    .replace(/^.*[/\\]|\.(msi|pln|ant|txt)$/gi, '')
    .toLowerCase();
}

function readPatterns(files: InputFile[]): Omit<Reading<never>, 'rows'> & { patterns: Map<string, AntennaPattern> } {
  const patterns = new Map<string, AntennaPattern>();
  const problems: FileProblem[] = [];
  const warnings: FileProblem[] = [];
  for (const { fileName, bytes } of files) {
    try {
      if (patterns.has(patternKey(fileName))) throw new InputError('Another pattern file has the same name.');
      const msi = readMsi(bytes);
      patterns.set(patternKey(fileName), msi.pattern);
      warnings.push(...msi.warnings.map((cause) => ({ cause: `${fileName}: ${cause}` })));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ cause: `${fileName}: ${error.message}` });
    }
  }
  return { patterns, problems, warnings };
}

/** A station list, with the pattern files that were sent with it. */
export async function readStationFile(file: InputFile, patternFiles: InputFile[]): Promise<Reading<StationEntry>> {
  const { patterns, problems, warnings } = readPatterns(patternFiles);
  if (problems.length > 0) return { rows: [], problems, warnings };
  const reading = await readTableOrHcm(file, {
    patternNamed(name) {
      const pattern = patterns.get(patternKey(name));
      if (!pattern) throw new InputError(`The pattern file ${quote(name)} was not sent with the list.`);
      return pattern;
    },
  });
  return { ...reading, warnings: [...warnings, ...reading.warnings] };
}
