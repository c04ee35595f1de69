const listFormat = new Intl.ListFormat('en-GB');

/** "A, B and C". */
export function listText(items: string[]): string {
  return listFormat.format(items);
}
