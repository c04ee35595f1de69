import fc from 'fast-check';

/** Evenly spread, which `fc.double` is not. */
export function between(min, max) {
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((step) => min + ((max - min) * step) / 1e6);
}

export function placeIn({ south, north, west, east }) {
  return fc.record({ latitude: between(south, north), longitude: between(west, east) }, { noNullPrototype: true });
}

export const aroundTheIrishSea = placeIn({ south: 52.5, north: 56, west: -9, east: -3.5 });
