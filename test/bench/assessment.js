// CPU time to assess the 60 reference stations, against evaluating every point within 200 km in the same run.
// The terrain is TERRAIN_PATH, or else the grid in CONFORMANCE_DATA, or else made-up hills.
import { join } from 'node:path';
import { assessStation, assessStations, predictAt } from '../../dist/radio/assessment/index.js';
import { searchLine } from '../../dist/radio/assessment/line-search.js';
import { locate } from '../../dist/radio/geo/index.js';
import { openTerrain } from '../../dist/radio/geo/terrain/index.js';
import { exhaustiveSearch } from '../radio/assessment/exhaustive.js';
import { madeUpHills } from '../radio/assessment/made-up-terrain.js';
import { referenceStations } from '../radio/assessment/reference-stations.js';

const { TERRAIN_PATH, CONFORMANCE_DATA } = process.env;
const terrainPath = TERRAIN_PATH ?? (CONFORMANCE_DATA && join(CONFORMANCE_DATA, 'terrain/ireland-irish-sea-15s.tif'));
const terrain = terrainPath ? await openTerrain(terrainPath) : madeUpHills();

const stationsOf = (set) => referenceStations(set).map(({ station }) => station);
const stations = stationsOf('with-terrain');

function cpuMs(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const summary = (timesMs) =>
  `median ${median(timesMs).toFixed(1)} ms, mean ${mean(timesMs).toFixed(1)} ms, worst ${Math.max(...timesMs).toFixed(0)} ms`;

/** The first pass loads the lines and the terrain, and lets the code be compiled. */
function warmTimesMs(items, work) {
  items.forEach((item) => work(item));
  return items.map((item) => cpuMs(() => work(item)));
}

/** Only the survey of each line is exhaustive: the cures cost the same on both sides. */
function assessExhaustively(station) {
  const search = (transmitter, line, goal) =>
    (goal.reachKm < 0 ? searchLine : exhaustiveSearch(200))(transmitter, line, goal);
  return assessStations([station], { terrain }, search)[0];
}

function exhaustiveTimeMs(station) {
  let exhaustive;
  const timeMs = cpuMs(() => (exhaustive = assessExhaustively(station)));
  const fields = ({ verdict, lines }) => String([verdict, ...lines.map((line) => line.fieldDbuvm)]);
  if (fields(exhaustive) !== fields(assessStation(station, { terrain }))) {
    throw new Error(`The search and the exhaustive evaluation differ for ${station.name}.`);
  }
  return timeMs;
}

function nineCarriers(station) {
  return [0, 120, 240].flatMap((azimuthDeg) =>
    [806, 1815, 2140].map((frequencyMHz) => ({
      ...station,
      technology: 'LTE',
      frequencyMHz,
      bandwidthMHz: 10,
      code: 100,
      antenna: { kind: 'SECTOR', azimuthDeg, beamwidthDeg: 65, verticalBeamwidthDeg: 8, downtiltDeg: 4 },
    })),
  );
}

function microsecondsEach(work) {
  const repeated = Array.from({ length: 50 }, () => stations).flat();
  repeated.forEach(work);
  return ((1000 * cpuMs(() => repeated.forEach(work))) / repeated.length).toFixed(0);
}

console.log(`Terrain: ${terrainPath ?? 'made-up hills'}`);
console.log(`First station, with loading: ${cpuMs(() => assessStation(stations[0], { terrain })).toFixed(0)} ms`);
const searchMs = warmTimesMs(stations, (station) => assessStation(station, { terrain }));
console.log(`A station with terrain: ${summary(searchMs)} (target: median 40 ms)`);
const exhaustiveMs = stations.map(exhaustiveTimeMs);
const gain = median(exhaustiveMs) / median(searchMs);
console.log(`Exhaustively: ${summary(exhaustiveMs)}; the search is ${gain.toFixed(0)} times faster (target 20)`);
console.log(`A station without terrain: ${summary(warmTimesMs(stationsOf('no-terrain'), assessStation))}`);
const siteMs = stations.map((station) => cpuMs(() => assessStations(nineCarriers(station), { terrain })) / 9);
console.log(`A carrier on a site of nine, with terrain: ${summary(siteMs)}`);
console.log(`Locating a position: ${microsecondsEach(locate)} µs`);
const enniskillen = { latitude: 54.344, longitude: -7.639 };
console.log(`The field at one place: ${microsecondsEach((station) => predictAt(station, enniskillen, terrain))} µs`);
console.log(`Peak memory: ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`);
