/** 15 km inside Ireland, on a 5 MHz LTE carrier at 793.5 MHz: Table 6 gives 41 dBµV/m from 6 km in. */
export const SAMPLE_REPORT = {
  description: 'Dropped calls since Monday',
  observedAt: '2026-03-02T09:30:00Z',
  location: { latitude: 53.97919, longitude: -7.29651 },
  technology: 'LTE',
  channelNumber: 6175,
  bandwidthMHz: 5,
  code: 200,
  fieldStrengthDbuvm: 55,
  suspectedNetwork: '234-90',
};

export const BARE_REPORT = { description: SAMPLE_REPORT.description, observedAt: SAMPLE_REPORT.observedAt };

export const FILING_RECIPIENTS = [
  'interference@comreg.example',
  'interference@ofcom.example',
  'noc@ie-operator.example',
  'noc@uk-operator.example',
];

/** Files the sample report with these changes, and gives its `id`, `reference` and any other fields asked for. */
export async function fileReport(client, changes = {}, fields = '') {
  const input = { ...SAMPLE_REPORT, ...changes };
  return (await client.mutate('fileInterferenceReport', input, `report { id reference ${fields} }`)).report;
}

export function readReport(client, { reference }, fields) {
  return client.get(`query ($reference: String!) { interferenceReport(reference: $reference) { ${fields} } }`, {
    reference,
  });
}

/** Takes a step in a case, which must succeed. */
export async function step(client, mutation, report, input = {}, fields = 'status') {
  return (await client.mutate(mutation, { reportId: report.id, ...input }, `report { ${fields} }`)).report;
}

/** The codes with which a step is refused. */
export async function refusalOf(client, mutation, report, input = {}) {
  return (await client.attempt(mutation, { reportId: report.id, ...input })).userErrors.map(({ code }) => code);
}

export const upload = (fileName, content) => ({ fileName, contentBase64: Buffer.from(content).toString('base64') });
