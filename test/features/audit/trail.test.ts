import { expect, it } from 'vitest';
import { useHub } from '../../support/hub.js';
import { fileReport, step } from '../../support/reports.js';

const t = useHub();

it('shows an organisation what it did, in ids alone', async () => {
  const report = await fileReport(t.ieOperator);
  await step(t.comreg, 'postReportMessage', report, { text: 'A private thought', internal: true });
  const trail = (client) =>
    client.get('query ($id: ID!) { auditTrail(subjectId: $id) { nodes { action subjectId actor { name } } } }', {
      id: report.id,
    });
  expect((await trail(t.ieOperator)).nodes).toEqual([
    { action: 'report.filed', subjectId: report.id, actor: { name: 'Sample Mobile Ireland' } },
  ]);
  expect((await trail(t.ofcom)).nodes).toEqual([]);
  expect(JSON.stringify(await t.hub.db.auditEntry.findMany())).not.toMatch(/private|Dropped|@/);
});

it('shows an operator a key that its administration has issued for it', async () => {
  const input = { organisationId: await t.ieOperator.organisationId(), name: 'Spare', scope: 'FULL' };
  await t.comreg.mutate('issueApiKey', input);
  expect((await t.ieOperator.get('{ auditTrail(first: 1) { nodes { action actor { name } } } }')).nodes).toEqual([
    { action: 'key.issued', actor: { name: 'ComReg' } },
  ]);
});

it.each(['UPDATE "AuditEntry" SET action = \'x\'', 'DELETE FROM "AuditEntry"', 'TRUNCATE "AuditEntry"'])(
  'refuses %s',
  async (statement) => {
    await expect(t.hub.pool.query(statement)).rejects.toThrow('append-only');
  },
);
