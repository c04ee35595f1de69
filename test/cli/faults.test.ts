import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { probePort } from '../../src/base/free-port.js';
import { addSampleOrganisations, issueSampleKeys } from '../../src/cli/demo/organisations.js';
import { Cluster } from '../../src/platform/database/cluster.js';
import { transact } from '../../src/platform/database/write.js';
import { openHub } from '../../src/server/open-hub.js';
import { scratchFolder } from '../support/cli.js';
import { apiClient, operations } from '../support/client.js';
import { eventually } from '../support/hub.js';
import { startCli } from '../support/process.js';
import { FILING_RECIPIENTS, SAMPLE_REPORT } from '../support/reports.js';
import { startSmtp } from '../support/smtp.js';

const PATIENCE_MS = 180_000;

/** Files without pause through each server in turn, and repeats a filing, under its key, until one acknowledges it. */
function startLoad(clients) {
  const load = { acknowledged: [], answers: [], isRunning: true };
  async function fileOne(idempotencyKey, turn) {
    for (; ; turn++) {
      const input = { ...SAMPLE_REPORT, idempotencyKey };
      const answer = await clients[turn % clients.length].send(operations.FileReport, { input }).catch(() => ({}));
      load.answers.push(answer);
      const reference = answer.data?.fileInterferenceReport.report?.reference;
      await sleep(250);
      if (reference) return load.acknowledged.push(reference);
      if (!load.isRunning) return;
    }
  }
  const callers = [0, 1, 2].map(async (caller) => {
    for (let turn = caller; load.isRunning; turn++) await fileOne(`${caller}-${turn}`, turn);
  });
  return Object.assign(load, {
    async progress() {
      const before = load.acknowledged.length;
      await eventually(() => expect(load.acknowledged.length).toBeGreaterThan(before + 5), PATIENCE_MS);
    },
    stop: () => ((load.isRunning = false), Promise.all(callers)),
  });
}

it('loses nothing when each of two servers and two workers is killed, PostgreSQL crashes and SMTP goes away', async () => {
  // This hub only holds the database, which it starts again when it dies, and looks into it.
  const dataDir = scratchFolder();
  const hub = await openHub({ env: { LOG_LEVEL: 'silent' }, dataDir });
  onTestFinished(() => hub.close());
  const keys = await transact({ hub }, async (write) => (await addSampleOrganisations(write), issueSampleKeys(write)));
  const postgres = await new Cluster(dataDir).runningServer();
  const column = async (sql) => (await hub.pool.query({ text: sql, rowMode: 'array' })).rows.flat();

  const received = [];
  /** Only a mail that was being sent when its worker or the mail server went may come twice. */
  const inDoubt = [];
  let lastFault = 'none';
  const smtpPort = await probePort();
  let smtp;
  async function startMail() {
    const server = await startSmtp({ port: smtpPort });
    server.onMessage = async ({ messageId }) => {
      received.push({ messageId, lastFault });
      // The pause keeps some sends in doubt at any moment.
      await sleep(40);
      if (server.isGoing) inDoubt.push(messageId);
    };
    smtp = server;
  }
  await startMail();
  onTestFinished(() => smtp.close());

  const env = { DATABASE_URL: postgres.url, SMTP_URL: smtp.url, PUBLIC_URL: 'https://hub.example' };
  const ports = [await probePort(), await probePort()];
  const startServer = (port) =>
    startCli(['serve', '--no-worker', '--port', String(port), '--data-dir', dataDir], { env });
  const startWorker = () => startCli(['worker', '--data-dir', dataDir], { env });
  const [servers, workers] = await Promise.all([
    Promise.all(ports.map(startServer)),
    Promise.all(ports.map(startWorker)),
  ]);
  const load = startLoad(servers.map(({ url }) => apiClient(url, keys.ieOperator)));
  onTestFinished(load.stop);
  await load.progress();

  const beingSent = () =>
    column(`SELECT "messageId" FROM "MailDelivery" m JOIN graphile_worker._private_jobs j
            ON j.payload ->> 'deliveryId' = m.id::text WHERE j.locked_at IS NOT NULL AND m.state <> 'SENT'`);
  async function midSend(fault) {
    const sending = new Promise((resolve) => (smtp.onRecipient = () => void setTimeout(resolve, 25, true)));
    const isSending = await Promise.race([sending, sleep(60_000, false, { ref: false })]);
    expect(isSending, `No mail has gone since: ${lastFault}`).toBe(true);
    lastFault = fault;
  }

  // A worker looks for overdue cases as it starts, so these two race for the same reminders.
  const overdue = await column(`UPDATE "Report" SET "dueOn" = current_date - 2 RETURNING id`);
  await midSend('both workers killed');
  await Promise.all([servers[0], ...workers].map((run) => run.stop('SIGKILL')));
  inDoubt.push(...(await beingSent()));
  [servers[0], workers[0], workers[1]] = await Promise.all([startServer(ports[0]), startWorker(), startWorker()]);
  await servers[1].stop('SIGKILL');
  await load.progress();
  servers[1] = await startServer(ports[1]);

  // SIGQUIT ends PostgreSQL with no checkpoint, so that it must recover from its log.
  await midSend('database crashed');
  process.kill(postgres.pid, 'SIGQUIT');
  const readiness = async (server) => (await fetch(server.url.replace('graphql', 'readyz'))).status;
  await eventually(async () => expect(await readiness(servers[0])).toBe(503));
  await eventually(async () => expect(await Promise.all(servers.map(readiness))).toEqual([200, 200]));
  await load.progress();

  await midSend('SMTP away');
  smtp.isGoing = true;
  await smtp.close();
  await load.progress();
  await startMail();
  await midSend('one worker killed');
  await workers[0].stop('SIGKILL');
  inDoubt.push(...(await beingSent()));
  await load.stop();

  await eventually(
    async () => expect(await column(`SELECT state FROM "MailDelivery" WHERE state <> 'SENT'`)).toEqual([]),
    PATIENCE_MS,
  );
  const references = await column('SELECT reference FROM "Report"');
  expect(references.sort()).toEqual(load.acknowledged.sort());
  const arrivals = received.map(({ messageId }) => messageId);
  expect([...new Set(arrivals)].sort()).toEqual((await column('SELECT "messageId" FROM "MailDelivery"')).sort());
  const count = (ids, id) => ids.filter((each) => each === id).length;
  expect(received.filter(({ messageId: id }) => count(arrivals, id) > 1 + count(inDoubt, id))).toEqual([]);
  expect(
    await column(`SELECT count(*)::int FROM "MailDelivery" WHERE kind = 'report.filed' GROUP BY "threadId"`),
  ).toEqual(references.map(() => FILING_RECIPIENTS.length));
  expect((await column(`SELECT "threadId" FROM "MailDelivery" WHERE kind = 'report.reminded'`)).sort()).toEqual(
    overdue.sort(),
  );
  expect(JSON.stringify(load.answers)).not.toMatch(/ECONN|SELECT|INSERT|prisma|terminat|\.js:/i);
  expect(await Promise.all([...servers, workers[1]].map((run) => run.stop()))).toEqual([0, 0, 0]);
}, 600_000);
