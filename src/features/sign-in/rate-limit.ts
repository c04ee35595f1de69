import { hashSecret } from '../../platform/access/secrets.js';
import type { Context } from '../../platform/api/context.js';
import { refuse } from '../../platform/api/refusal.js';
import type { Hub } from '../../platform/hub.js';
import { ownRequest } from './browser.js';
import { signInSettings } from './settings.js';

const WINDOW_MINUTES = 15;

/** Counted in the database, so that the limit holds across servers, and outside any transaction that a refusal undoes. */
async function countTry(hub: Hub, subject: string, limit: number): Promise<void> {
  const now = hub.now();
  const windowEnd = new Date(now.getTime() + WINDOW_MINUTES * 60_000);
  const [{ count }] = await hub.db.$queryRaw<[{ count: number }]>`
    INSERT INTO "SignInTally" AS t ("subjectHash", count, "expiresAt") VALUES (${hashSecret(subject)}, 1, ${windowEnd})
    ON CONFLICT ("subjectHash") DO UPDATE SET
      count = CASE WHEN t."expiresAt" > ${now} THEN t.count + 1 ELSE 1 END,
      "expiresAt" = CASE WHEN t."expiresAt" > ${now} THEN t."expiresAt" ELSE ${windowEnd} END
    RETURNING count`;
  if (count > limit) refuse('LIMIT_EXCEEDED', `There have been too many tries. Wait ${WINDOW_MINUTES} minutes.`);
}

export function limitClient(context: Context): Promise<void> {
  const { hub } = context;
  return countTry(hub, `client ${ownRequest(context).request.ip}`, signInSettings(hub).SIGN_IN_LIMIT_PER_CLIENT);
}

export function limitAddress(hub: Hub, email: string): Promise<void> {
  return countTry(hub, `address ${email}`, signInSettings(hub).SIGN_IN_LIMIT_PER_ADDRESS);
}
