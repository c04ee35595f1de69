const PER_DEGREE = 240;
const [SOUTH, WEST, ROWS, COLUMNS] = [49, -12, 13 * PER_DEGREE, 15 * PER_DEGREE];

/** Ridges and valleys of several sizes, up to about 450 m, with a plain at sea level between them. Not real ground. */
export function madeUpHills() {
  const waves = (count, scale) =>
    Float32Array.from({ length: count }, (_, at) => {
      const x = at * scale;
      return 45 + 90 * Math.sin(x / 23) + 60 * Math.sin(x / 7.1 + 1) + 25 * Math.sin(x / 1.9 + 2);
    });
  const [northwards, eastwards] = [waves(ROWS, 1), waves(COLUMNS, 0.6)];
  const read = (wave, at) => wave[Math.floor(at)] + (at % 1) * (wave[Math.floor(at) + 1] - wave[Math.floor(at)]);
  return {
    fingerprint: 'made-up hills',
    heightM: (latitude, longitude) =>
      Math.max(0, read(northwards, (latitude - SOUTH) * PER_DEGREE) + read(eastwards, (longitude - WEST) * PER_DEGREE)),
  };
}

export function terrainOf(heightM) {
  return { fingerprint: 'made up', heightM };
}
