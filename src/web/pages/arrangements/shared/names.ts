const list = new Intl.ListFormat('en-GB');

/** As "A, B and C". */
export function namesOf(named: readonly { name: string }[]): string {
  return list.format(named.map(({ name }) => name));
}
