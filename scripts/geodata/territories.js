const UNITS_PER_DEGREE = 100_000;

function liesWithin([shell], west, south, east, north) {
  return shell.every(([x, y]) => x > west && x < east && y > south && y < north);
}

function isNorthernIreland(polygon) {
  const offKintyre = liesWithin(polygon, -5.9, 55.2, 2, 61);
  return liesWithin(polygon, -11, 54, -5.4, 55.33) && !offKintyre;
}

/** Shells anticlockwise and holes clockwise, so that the land is always on the left. */
function withLandOnLeft(rings) {
  return rings.map((ring, index) => {
    const area = ring.slice(1).reduce((sum, [x, y], before) => sum + (ring[before][0] - x) * (ring[before][1] + y), 0);
    return area > 0 === (index === 0) ? ring : ring.toReversed();
  });
}

/** The polygons of each territory, leaving out Rockall and everything overseas. */
export function selectTerritories(countries) {
  const polygonsOf = (code) => {
    const { type, coordinates } = countries.features.find(({ properties }) => properties.A3 === code).geometry;
    return (type === 'Polygon' ? [coordinates] : coordinates)
      .filter((polygon) => liesWithin(polygon, -11, 49.8, 2, 61))
      .map(withLandOnLeft);
  };
  const unitedKingdom = polygonsOf('GBR');
  return {
    IE: polygonsOf('IRL'),
    NI: unitedKingdom.filter(isNorthernIreland),
    GB: unitedKingdom.filter((polygon) => !isNorthernIreland(polygon)),
    IM: polygonsOf('IMN'),
  };
}

/** Rounded, because at one vertex the two countries differ in the sixth decimal. */
function keyOf(coordinates) {
  return String(coordinates.map((degrees) => degrees.toFixed(4)));
}

/** Parts a ring into the one run of vertices that it shares with the neighbour, and the coast that joins its ends. */
function splitRing(ring, isShared) {
  const open = ring.slice(0, -1);
  const start = open.findIndex((point, index) => isShared(point) && !isShared(open.at(index - 1)));
  const turned = [...open.slice(start), ...open.slice(0, start)];
  const length = turned.findIndex((point) => !isShared(point));
  if (turned.slice(length).some(isShared)) throw new Error('The land border is not one unbroken line.');
  return { border: turned.slice(0, length), coast: [...turned.slice(length - 1), turned[0]] };
}

/** Stores the land border once and apart from the coasts, since crossing it does not lead to the sea. */
export function splitLandBorder(polygons) {
  const coasts = Object.fromEntries(Object.entries(polygons).map(([territory, each]) => [territory, each.flat()]));
  const borders = [];
  for (const [territory, neighbour] of [
    ['IE', 'NI'],
    ['NI', 'IE'],
  ]) {
    const neighbourVertices = new Set(polygons[neighbour].flat(2).map(keyOf));
    const isShared = (point) => neighbourVertices.has(keyOf(point));
    coasts[territory] = coasts[territory].map((ring) => {
      if (!ring.some(isShared)) return ring;
      const { border, coast } = splitRing(ring, isShared);
      borders.push(border);
      return coast;
    });
  }
  if (borders.length !== 2 || keyOf(borders[0].flat()) !== keyOf(borders[1].toReversed().flat())) {
    throw new Error('Ireland and Northern Ireland do not meet along one and the same line.');
  }
  return { coasts, landBorder: borders[0] };
}

/** Longitude and latitude by turns, in whole 0.00001°, each as the difference from the vertex before. */
export function encodeLine(line) {
  const units = line.flat().map((degrees) => Math.round(degrees * UNITS_PER_DEGREE));
  return units.map((value, index) => value - (units[index - 2] ?? 0));
}
