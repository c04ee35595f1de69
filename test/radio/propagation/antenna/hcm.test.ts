import { expect, it } from 'vitest';
import { hcmPattern } from '../../../../src/radio/propagation/antenna/hcm-code.js';
import { compileAntenna } from '../../../../src/radio/propagation/antenna/index.js';

// The expected losses, in dB, are those of release 7.21.5 of the HCM program.

function expectLosses(code, anglesDeg, lossesDb) {
  for (const [index, angleDeg] of anglesDeg.entries()) {
    expect(Math.abs(-20 * Math.log10(hcmPattern(code)(angleDeg)) - lossesDb[index]), `${angleDeg}°`).toBeLessThan(0.01);
  }
}

it.each([
  ['000ND00', 0, 0, 0, 0, 0, 0, 0, 0, 0],
  ['065EA30', 0, 0.01, 0.11, 0.57, 2.04, 10.46, 10.46, 10.46, 0.11],
  ['033EA03', 0, 0.66, 2.51, 5.38, 9.37, 30.46, 30.46, 30.46, 2.51],
  ['045EB10', 0, 0.39, 1.46, 3.01, 4.8, 8.45, 11.45, 13.98, 1.46],
  ['060EC05', 0, 0.25, 0.93, 1.91, 3.01, 5.12, 6.71, 7.96, 0.93],
  ['030DE10', 0, 0.81, 3.01, 6.23, 10.5, 20, 10.5, 0, 3.01],
  ['040LA10', 0, 0.06, 0.95, 4.95, 20, 20, 20, 20, 0.95],
  ['020KA00', 0, 0.2, 0.8, 1.81, 3.22, 6.99, 10.76, 13.98, 0.8],
  ['030CA00', 0, 0.51, 2.19, 5.23, 8.27, 10.46, 8.27, 0, 2.19],
  ['030CB00', 0, 1.18, 5.23, 9.28, 10.46, 5.23, 0, 10.46, 5.23],
  ['030CC00', 0, 2.19, 8.27, 10.46, 8.27, 0, 8.27, 0, 8.27],
  ['345VC10', 0, 0.85, 3.01, 5.73, 3.01, 0, 3.01, 13.44, 3.01],
  ['345WC24', 0, 0.85, 3.01, 5.19, 3.01, 0, 3.01, 13.44, 3.01],
])('gives the wide pattern %s', (code, ...lossesDb) => {
  expectLosses(code, [0, 15, 30, 45, 60, 90, 120, 180, -30], lossesDb);
});

it.each([
  ['004EA03', 0, 0.22, 0.86, 1.82, 3.01, 4.34, 11.13, 30.46],
  ['030TA05', 0, 0.33, 1.34, 3.01, 5.35, 8.37, 26.02, 26.02],
  ['030PF04', 0, 0.33, 1.34, 3.01, 5.35, 8.37, 27.96, 27.96],
])('gives the narrow pattern %s', (code, ...lossesDb) => {
  expectLosses(code, [0, 1, 2, 3, 4, 5, 10, 180], lossesDb);
});

it.each([
  ['033EA03', '000ND00', 270, 0, 303, 0, 3.01],
  ['033EA03', '004EA03', 270, -4, 270, -4, 0],
  ['033EA03', '004EA03', 270, -4, 270, 0, 3.01],
  ['033EA03', '004EA03', 270, -4, 300, -0.5, 4.28],
  ['033EA03', '004EA03', 270, -4, 0, -0.5, 30.46],
  ['033EA03', '004EA03', 270, -4, 100, -0.5, 30.46],
  ['065EA30', '010EA10', 0, -2, 60, -1, 2.04],
  ['000ND00', '007DE10', 0, 0, 45, -3, 0.64],
  ['033EA03', '030TA05', 120, -3, 120, 0, 3.01],
  ['033EA03', '030TA05', 120, -6, 150, -1, 10.88],
  ['033EA03', '030TA05', 350, -3, 10, -1, 2.49],
  ['033EA03', '030TA05', 120, -20, 300, -20, 16.86],
  ['000ND00', '030TA05', 0, -3, 200, 0, 3.01],
  ['033EA03', '030PF04', 120, 0, 120, -5, 0],
  ['033EA03', '030PF04', 120, 0, 120, 0, 8.37],
  ['033EA03', '030PF04', 120, -2, 150, -4, 5],
  ['002KA00', '030PF04', 120, -5, 200, -1, 19.96],
  // The HCM program fails to wrap this bearing and gives 20 dB.
  ['040LA10', '030TA05', 350, 0, 10, 0, 0.19],
])(
  'combines %s and %s, aimed at %d° and %d°, towards %d° and %d°',
  (horizontalCode, verticalCode, azimuthDeg, aimDeg, bearingDeg, elevationDeg, lossDb) => {
    const antenna = compileAntenna({ kind: 'HCM', horizontalCode, verticalCode, azimuthDeg, downtiltDeg: -aimDeg });
    expect(Math.abs(antenna.lossDb(bearingDeg, elevationDeg) - lossDb)).toBeLessThan(0.01);
  },
);
