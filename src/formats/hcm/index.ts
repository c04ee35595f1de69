export { looksLikeHcm } from './framing.js';
export { recordFromStation, type RecordDetails } from './from-station.js';
export * from './model.js';
export { describeHcmProblem, HcmError, type HcmProblem } from './problems.js';
export { readHcm, type HcmFile } from './read.js';
export { coordinationReference, referenceKey, type ReferenceParts } from './reference.js';
export { readHcmStations, stationFromRecord, whyNotBaseStation } from './stations.js';
export { FILE_NAME_PREFIX, writeHcm, type HcmHeaderInput, type WrittenHcm } from './write.js';
