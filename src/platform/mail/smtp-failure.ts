/** Whose fault a failed send is. Only the recipient's and the message's are final. */
export type Blame = 'recipient' | 'message' | 'passing';

/** Servers such as Postfix and Exchange answer RCPT TO or DATA with these, though the fault is in the hub's set-up. */
const ABOUT_THE_HUB =
  /relay|authenticat|\bsender\b|send ?as|client host|\bhelo\b|starttls|\b5\.1\.[78]\b|\b5\.7\.(8|57|60|64)\b/i;
const UNKNOWN_MAILBOX = /\b5\.1\.(1|2|3|6|10)\b/;
const LOGIN_CODES = [530, 534, 535, 538];

export function blameFor(error: unknown): Blame {
  const {
    responseCode = 0,
    command,
    response = '',
  } = error as { responseCode?: number; command?: string; response?: string };
  if (responseCode < 500 || LOGIN_CODES.includes(responseCode)) return 'passing';
  const wording = response.replace(/\S+@\S+/g, '');
  if (ABOUT_THE_HUB.test(wording) && !UNKNOWN_MAILBOX.test(wording)) return 'passing';
  if (command === 'RCPT TO') return 'recipient';
  return command === 'DATA' ? 'message' : 'passing';
}
