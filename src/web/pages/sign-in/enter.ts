import type { Payload } from '../../kit/index.js';

/** Opens `next` if the sign-in worked. A full load leaves nothing in memory of whoever was signed in before. */
export function enter<Outcome extends Payload>(outcome: Outcome, next: string | null | undefined): Outcome {
  if (outcome.userErrors.length > 0) return outcome;
  const target = URL.parse(next ?? '/', location.origin);
  const isOurs = target?.origin === location.origin && target.pathname !== '/sign-in';
  location.replace(isOurs ? target.href : '/');
  return outcome;
}
