const MEGABYTE = 1_000_000;

/** Set above what users bring: a national network is about 200,000 carriers. Listed in docs/file-formats.md. */
export const FILE_LIMITS = {
  fileBytes: 100 * MEGABYTE,
  unpackedWorkbookBytes: 300 * MEGABYTE,
  workbookParts: 1_000,
  workbookSeconds: 180,
  rows: 250_000,
  columns: 1_000,
  cells: 25_000_000,
  cellCharacters: 2_000,
  /** Problems, and warnings, that are listed one by one. The rest are counted. */
  listedProblems: 1_000,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString('en-GB');
}

export function formatMegabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;
}
