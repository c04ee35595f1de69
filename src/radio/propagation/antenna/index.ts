export type * from './antenna.js';
export { canTilt, compileAntenna, withExtraDowntilt } from './compile.js';
export { NO_DIRECTIVITY } from './hcm-code.js';
export { antennaProblems, type AntennaProblem } from './validate.js';
