import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { AREA_IN_WORDS, AREA_ROWS, tileNamed } from '../terrain/area.js';
import { COPERNICUS_CREDIT, defaultSource, type ResolutionM } from '../terrain/copernicus.js';
import { DownloadReport } from '../terrain/download-report.js';
import { downloadTiles } from '../terrain/download.js';
import { describeStatus, terrainStatus } from '../terrain/status.js';

interface DownloadOptions {
  resolution: ResolutionM;
  source?: string;
  tiles?: string;
}

const DEFAULT_FOLDER = 'terrain';

export function register(program: Command): void {
  const terrain = program.command('terrain').description('get and check the ground heights that Section 4 asks for');
  terrain
    .command('download')
    .description(`download the Copernicus DEM tiles for ${AREA_IN_WORDS}; run it again to resume`)
    .argument('[folder]', `where to keep them (default: TERRAIN_PATH, else ./${DEFAULT_FOLDER})`)
    .addOption(new Option('--resolution <metres>', 'GLO-90 or GLO-30').choices(['90', '30']).default('90'))
    .option('--tiles <names>', 'only these, such as N54W007,N54W008')
    .option('--source <url>', 'a mirror of the Copernicus bucket')
    .action(download);
  terrain
    .command('status')
    .description('show how much of the land has heights')
    .argument('[path]', `a terrain file or folder (default: TERRAIN_PATH, else ./${DEFAULT_FOLDER})`)
    .addOption(new Option('--format <format>', 'how to print it').choices(['table', 'json']).default('table'))
    .action(async (path: string | undefined, { format }: { format: string }) => {
      const status = await terrainStatus(pathOrDefault(path));
      process.stdout.write(format === 'json' ? `${JSON.stringify(status, null, 2)}\n` : describeStatus(status));
    });
}

function pathOrDefault(path: string | undefined): string {
  return path || process.env.TERRAIN_PATH || DEFAULT_FOLDER;
}

async function download(path: string | undefined, options: DownloadOptions): Promise<void> {
  const folder = pathOrDefault(path);
  const source = (options.source ?? defaultSource(options.resolution)).replace(/\/+$/, '');
  if (!/^https?:\/\//i.test(source) || !URL.canParse(source)) {
    throw new InputError(`--source must be an http or https address, not ${quote(source)}.`);
  }
  const tiles =
    options.tiles === undefined
      ? AREA_ROWS.flat()
      : options.tiles
          .trim()
          .split(/[\s,]+/)
          .map(tileNamed);
  const report = new DownloadReport(tiles.length);
  await downloadTiles({ folder, source, resolutionM: options.resolution, tiles }, report);
  process.stdout.write(`${report.summary()}. Copernicus DEM: ${COPERNICUS_CREDIT}.\n`);
  if (report.failedTiles.length > 0) {
    throw new InputError(
      `These tiles are still missing: ${report.failedTiles.join(' ')}. Run the command again to resume.`,
    );
  }
  process.stdout.write(`To use them, set TERRAIN_PATH=${resolve(folder)}\n`);
}
