export { bearingDeg, courseBetween, destination, distanceKm, type Course } from './geodesy.js';
export { distanceToSideKm, locate, PIER_ALLOWANCE_KM, type Location } from './locate.js';
export { innerLinesGeoJson, OUTLINE_CREDIT, outlinesGeoJson, type InsideKm } from './outlines.js';
export type { Position } from './position.js';
export { landAndSeaKm } from './surface.js';
