// `borderband serve` with its embedded database and a loopback SMTP server, on a hub a tenth the size and a full one.
// Arguments: [sizes as shares of 100,000 reports, 10,000 arrangements and 200,000 carriers = 0.1 1].
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';
import { SMTPServer } from 'smtp-server';
import { packagePath } from '../../dist/base/package-path.js';
import { buildLargeHub, REPORT } from './support/large-hub.js';

const shares = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0.1, 1];

const ARRANGEMENTS = `{ arrangements(first: 50, filter: { status: [ACTIVE] }) {
  totalCount nodes { id title status parties { name } frequencyRanges { fromMHz toMHz } } } }`;
const FILE = `mutation ($input: FileInterferenceReportInput!) { fileInterferenceReport(input: $input) {
  report { reference finding { triggerDbuvm excessDb } } userErrors { code message path } } }`;
const DIAGNOSIS = `query ($reference: String!) { interferenceReport(reference: $reference) { diagnosis { suspects { standing } } } }`;
const reports = (filter, count = '') =>
  `{ interferenceReports(first: 50, filter: { ${filter} }) { ${count} nodes { reference status } } }`;

const READS = {
  'reports, a page': reports(''),
  'reports, a page and the count': reports('', 'totalCount'),
  'open reports, a page and the count': reports('open: true', 'totalCount'),
  'search for a rare word, and the count': reports('search: "place4242"', 'totalCount'),
  'search for a common word': reports('search: "roaming"'),
  'search for a common word, and the count': reports('search: "roaming"', 'totalCount'),
  'arrangements, a page and the count': ARRANGEMENTS,
  'report statistics': '{ reportStatistics { totalCount byMonth { count } medianHoursToResolve } }',
};

/** Asked by the operator that owns every carrier, and by one that owns none. */
const STATION_READS = {
  'stations, a page': '{ stations(first: 50) { nodes { name } } }',
  'stations, the count': '{ stations { totalCount } }',
  'stations, a search': '{ stations(first: 50, filter: { text: "sample 4242" }) { nodes { name } } }',
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const print = (label, value) => console.log(`  ${label.padEnd(46)} ${value}`);

async function medianMs(runs, action) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    await action();
    times.push(performance.now() - started);
  }
  return `${median(times).toFixed(1)} ms`;
}

async function startSink() {
  const server = new SMTPServer({
    ...{ authOptional: true, disabledCommands: ['STARTTLS'], disableReverseLookup: true, closeTimeout: 50 },
    onData: (stream, _, done) =>
      stream.resume().on('end', () => {
        server.emit('mail');
        done();
      }),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function serve(dataDir, env) {
  const args = [packagePath('dist/cli/main.js'), 'serve', '--port', '0', '--data-dir', dataDir];
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [line] = await once(child.stdout, 'data');
  return {
    url: /http\S+\/graphql/.exec(line)[0],
    residentMB: () => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)]) / 1024),
    stop: () => child.kill() && once(child, 'exit'),
  };
}

function requestOf(key, query, variables) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` };
  return { method: 'POST', headers, body: JSON.stringify({ query, variables }) };
}

async function ask(url, request) {
  const { data, errors } = await (await fetch(url, request)).json();
  if (errors) throw new Error(errors[0].message);
  return Object.values(data)[0];
}

/** The median of three 5 s runs with 10 connections, after 15 s of warming up. Every answer is checked. */
async function underLoad(url, request, expected) {
  const verifyBody = (body) => body.includes(expected) && !body.includes('"errors"');
  const runs = [];
  for (const duration of [15, 5, 5, 5]) {
    const result = await autocannon({ url, ...request, connections: 10, duration, verifyBody });
    if (result.mismatches + result.errors + result.non2xx > 0) throw new Error('Some answers under load were wrong');
    runs.push(result);
  }
  const of = (pick) => Math.round(median(runs.slice(1).map(pick)));
  return `${of(({ requests, duration }) => requests.total / duration)}/s, p99 ${of(({ latency }) => latency.p99)} ms`;
}

async function measure({ url, residentMB }, keys, sink) {
  await sleep(20_000);
  print('memory of the hub, idle for 20 s', `${residentMB()} MB`);
  for (const [label, query] of Object.entries(READS)) {
    print(label, await medianMs(41, () => ask(url, requestOf(keys.comreg, query))));
  }
  for (const [label, query] of Object.entries(STATION_READS)) {
    const timeOf = (key) => medianMs(41, () => ask(url, requestOf(key, query)));
    print(`${label}: owner, other`, `${await timeOf(keys.ukOperator)}, ${await timeOf(keys.ieOperator)}`);
  }
  print(
    '50 arrangements with parties and ranges',
    await underLoad(url, requestOf(keys.dashboard, ARRANGEMENTS), '"toMHz":796'),
  );

  const filing = requestOf(keys.ieOperator, FILE, { input: REPORT });
  const [toMail, toDiagnosis] = [[], []];
  for (let run = 0; run < 5; run++) {
    const started = performance.now();
    const mailed = once(sink, 'mail').then(() => toMail.push(Math.round(performance.now() - started)));
    const { report } = await ask(url, filing);
    while (!(await ask(url, requestOf(keys.comreg, DIAGNOSIS, report))).diagnosis) await sleep(20);
    toDiagnosis.push(Math.round(performance.now() - started));
    await Promise.all([mailed, sleep(1000)]);
  }
  print('filing to first mail, first and median', `${toMail[0]} ms, ${median(toMail)} ms`);
  print('filing to diagnosis, first and median', `${toDiagnosis[0]} ms, ${median(toDiagnosis)} ms`);
  print('memory of the hub after those', `${residentMB()} MB`);
  print('filings', await underLoad(url, filing, '"excessDb":14'));
  let mailCount = 0;
  sink.on('mail', () => mailCount++);
  await sleep(10_000);
  print('their mails, sent afterwards', `${Math.round(mailCount / 10)}/s`);
}

for (const share of shares) {
  const size = { reports: 100_000 * share, arrangements: 10_000 * share, carriers: 200_000 * share };
  console.log(`${size.reports} reports, ${size.arrangements} arrangements, ${size.carriers} carriers`);
  const dataDir = mkdtempSync(join(tmpdir(), 'borderband-bench-'));
  const sink = await startSink();
  const env = {
    ...{ PATH: process.env.PATH, TERRAIN_PATH: process.env.TERRAIN_PATH, LOG_LEVEL: 'warn', NODE_ENV: 'production' },
    SMTP_URL: `smtp://127.0.0.1:${sink.server.address().port}`,
    FILING_LIMIT_PER_HOUR: '1000000000',
  };
  let hub;
  try {
    const keys = await buildLargeHub(dataDir, env, size);
    print('warm start', await medianMs(1, async () => (hub = await serve(dataDir, env))));
    await measure(hub, keys, sink);
  } finally {
    await hub?.stop();
    sink.close();
    rmSync(dataDir, { recursive: true, force: true });
  }
}
