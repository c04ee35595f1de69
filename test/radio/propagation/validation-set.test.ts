import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { basicTransmissionLossDb, fieldAtErp, predict } from '../../../src/radio/propagation/p1546.js';
import { effectiveHeightM, rxClearanceAngleDeg, txClearanceAngleDeg } from '../../../src/radio/propagation/profile.js';
import { conformancePath, describeConformance } from '../../support/conformance.js';

const COVERAGE = {
  1: ['sea', 10],
  2: ['rural', 10],
  3: ['suburban', 10],
  4: ['urban', 15],
  5: ['dense_urban', 20],
};

function readRows(...segments) {
  const lines = readFileSync(conformancePath('p1546', ...segments), 'latin1').split('\n');
  return lines.map((line) => line.split(',').map((cell) => cell.trim()));
}

function block(rows, name) {
  const find = (marker) => rows.findIndex(([first]) => first.toLowerCase() === `{${marker} of ${name}}`);
  return rows.slice(find('begin') + 1, find('end'));
}

function readPoints(rows) {
  return block(rows, 'profile')
    .slice(1)
    .map(([km, heightM, coverage, coverM, zone], index) => {
      const [environment, typicalM] = COVERAGE[Number(coverage)] ?? ['suburban', 0];
      const defaultM = environment === 'rural' && index === 0 ? 0 : typicalM;
      const clutterM = coverM === '' ? defaultM : Number(coverM);
      return { km: Number(km), heightM: Number(heightM), environment, clutterM, sea: [1, 3].includes(Number(zone)) };
    });
}

/** Each point owns half of the interval on either side of it. */
function lengthKm(points, sea) {
  const ownKm = (point, index) => ((points[index + 1] ?? point).km - (points[index - 1] ?? point).km) / 2;
  return points.reduce((sum, point, index) => sum + (point.sea === sea ? ownKm(point, index) : 0), 0);
}

function readCases(file) {
  const rows = readRows('profiles', file);
  const listed = readPoints(rows);
  const reversed = rows.find(([key]) => key.startsWith('First Point'))[1] === 'R';
  const points = reversed ? listed.toReversed().map((each) => ({ ...each, km: listed.at(-1).km - each.km })) : listed;
  const profile = { distancesKm: points.map(({ km }) => km), heightsM: points.map(({ heightM }) => heightM) };

  const cases = block(rows, 'measurements').filter((row) => row[1]);
  return cases.map((cells, index) => {
    const row = cells.map(Number);
    const [txHeightM, rxHeightM] = reversed ? [row[3], row[1]] : [row[1], row[3]];
    const inputs = {
      frequencyMHz: row[0],
      timePercent: row[14],
      landKm: lengthKm(points, false),
      seaKm: lengthKm(points, true),
      terrainInformation: true,
      txHeightM,
      txEffectiveHeightM: effectiveHeightM(profile, txHeightM),
      txClutterHeightM: points[0].clutterM,
      txGroundM: points[0].heightM,
      rxGroundM: points.at(-1).heightM,
      rxHeightM,
      rxEnvironment: points.at(-1).environment,
      rxClutterHeightM: points.at(-1).clutterM,
      rxClearanceAngleDeg: rxClearanceAngleDeg(profile, rxHeightM),
      txClearanceAngleDeg: txClearanceAngleDeg(profile, txHeightM),
    };
    return { name: `${file.replace('.csv', '')}_${index}`, inputs, erpDbw: row[12], field: row[16], lossDb: row[17] };
  });
}

/** Our value for each line of the reference's log, by the start of its label. */
function loggedTerms(inputs, terms) {
  return {
    'Land path': inputs.landKm,
    'See path': inputs.seaKm,
    'Tx antenna height h1': terms.h1M,
    'Tx effective TCA': inputs.txClearanceAngleDeg,
    'Terrain clearance angle': inputs.rxClearanceAngleDeg,
    'Maximum field strength': terms.maximumFieldDbuvm,
    'Field strength (dBuV/m)': terms.curveFieldDbuvm,
    'TCA correction': terms.clearanceCorrectionDb,
    'Path scattering': terms.scatterAngleDeg,
    'Trop. Scatt.': terms.troposcatterFieldDbuvm,
    'Rx repr. clutter height': terms.rxClutterHeightM,
    'Rx antenna height correction': terms.rxHeightCorrectionDb,
    'Tx clutter correction': terms.txClutterCorrectionDb,
    'Rx slope-path correction': terms.slopeCorrectionDb,
    'Resulting field strength for Ptx = 1kW': terms.fieldDbuvm,
  };
}

describeConformance('the ITU-R validation set', () => {
  const readAll = () => readdirSync(conformancePath('p1546', 'profiles')).flatMap(readCases);

  it('gives the field and the loss of all 52 cases, to 1e-6 dB', () => {
    const cases = readAll();
    expect(cases).toHaveLength(52);
    for (const { name, inputs, erpDbw, field, lossDb } of cases) {
      const { fieldDbuvm } = predict(inputs);
      expect(fieldAtErp(fieldDbuvm, erpDbw), name).toBeCloseTo(field, 6);
      expect(basicTransmissionLossDb(fieldDbuvm, inputs.frequencyMHz), name).toBeCloseTo(lossDb, 6);
    }
  });

  it('gives every intermediate value to the six digits of the logs', () => {
    for (const { name, inputs } of readAll()) {
      const log = readRows('results', `${name}_log.csv`);
      for (const [label, value] of Object.entries(loggedTerms(inputs, predict(inputs)))) {
        const logged = Number(log.find(([text]) => text.startsWith(label))[3]);
        expect(Math.abs(value - logged), `${name}: ${label}`).toBeLessThanOrEqual(5.1e-6 * Math.abs(logged) + 1e-9);
      }
    }
  });
});
