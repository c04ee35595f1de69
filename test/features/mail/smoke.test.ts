import { expect, it } from 'vitest';
import { notify } from '../../../src/features/directory/notify.js';
import { transact } from '../../../src/platform/database/write.js';
import { eventually, recipientsOf, useHub } from '../../support/hub.js';

const t = useHub();

it('sends a queued mail, and tells a subscriber of a refused one', async () => {
  const feed = await t.ofcom.subscribe('subscription { mailFailed { state recipient { name } } }');
  t.smtp.onRecipient = (address) =>
    address.includes('ofcom') ? Object.assign(new Error('No such user'), { responseCode: 550 }) : null;
  const ids = (await t.hub.db.organisation.findMany({ where: { kind: 'ADMINISTRATION' } })).map(({ id }) => id);
  const mail = { kind: 'test', threadId: ids[0], content: { subject: 'Hello', blocks: [] } };
  await transact({ hub: t.hub }, (write) => notify(write, { purpose: 'GENERAL' }, ids, mail));
  expect(recipientsOf(await t.takeMails())).toEqual(['interference@comreg.example']);
  await eventually(() => expect(feed.events).toEqual([{ state: 'FAILED', recipient: { name: 'Ofcom' } }]));
});
