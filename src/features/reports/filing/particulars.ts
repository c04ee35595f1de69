import type {
  DescribedStationInput,
  FileInterferenceReportInput,
  InterferingEmissionInput,
  WantedEmissionInput,
} from '../../../generated/graphql.js';
import type { Problems } from '../../../platform/api/refusal.js';
import type { Particulars } from '../model.js';
import { readPosition } from './position.js';

const MAX_NAME_LENGTH = 200;

function readStation(problems: Problems, station: DescribedStationInput): DescribedStationInput {
  const at = (field: keyof DescribedStationInput): string[] => ['input', 'suspectedStation', field];
  readPosition(problems, at('location'), station.location);
  problems.within(at('eirpDbm'), station.eirpDbm, 0, 90);
  problems.within(at('antennaHeightM'), station.antennaHeightM, 1, 400);
  problems.within(at('groundHeightM'), station.groundHeightM, -10, 1400);
  problems.within(at('azimuthDeg'), station.azimuthDeg, 0, 360);
  problems.within(at('beamwidthDeg'), station.beamwidthDeg, 1, 360);
  problems.within(at('verticalBeamwidthDeg'), station.verticalBeamwidthDeg, 1, 180);
  problems.within(at('downtiltDeg'), station.downtiltDeg, -45, 45);
  return station;
}

function readInterfering(problems: Problems, emission: InterferingEmissionInput): InterferingEmissionInput {
  const text = (field: Exclude<keyof InterferingEmissionInput, 'bandwidthMeasured'>): string | null =>
    problems.text(['input', 'interferingEmission', field], emission[field], MAX_NAME_LENGTH);
  return {
    stationName: text('stationName'),
    emissionClass: text('emissionClass'),
    polarisation: text('polarisation'),
    stationClass: text('stationClass'),
    bandwidthMeasured: emission.bandwidthMeasured,
  };
}

function readWanted(problems: Problems, emission: WantedEmissionInput): WantedEmissionInput {
  const at = (field: keyof WantedEmissionInput): string[] => ['input', 'wantedEmission', field];
  return {
    stationName: problems.text(at('stationName'), emission.stationName, MAX_NAME_LENGTH),
    emissionClass: problems.text(at('emissionClass'), emission.emissionClass, MAX_NAME_LENGTH),
    frequencyMHz: problems.within(at('frequencyMHz'), emission.frequencyMHz, 30, 100_000),
    bandwidthMHz: problems.within(at('bandwidthMHz'), emission.bandwidthMHz, 0.001, 2000),
    fieldDbuvm: problems.within(at('fieldDbuvm'), emission.fieldDbuvm, -30, 180),
    location: readPosition(problems, at('location'), emission.location),
  };
}

export function readParticulars(input: FileInterferenceReportInput, problems: Problems): Particulars {
  const { suspectedStation, interferingEmission, wantedEmission } = input;
  return {
    suspectedStation: suspectedStation ? readStation(problems, suspectedStation) : undefined,
    interferingEmission: interferingEmission ? readInterfering(problems, interferingEmission) : undefined,
    wantedEmission: wantedEmission ? readWanted(problems, wantedEmission) : undefined,
    affectedStationName: problems.text(['input', 'affectedStationName'], input.affectedStationName, MAX_NAME_LENGTH),
    actionRequested: problems.text(['input', 'actionRequested'], input.actionRequested, 2000),
  };
}
