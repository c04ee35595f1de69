const LONGEST = 60;

/** A user's text as a message shows it: quoted, short, and with nothing that a terminal would obey. */
export function quote(text: string): string {
  const characters = [...text.slice(0, 2 * LONGEST + 2).replace(/\p{Cc}+/gu, ' ')];
  return `"${characters.slice(0, LONGEST).join('')}${characters.length > LONGEST ? '…' : ''}"`;
}
