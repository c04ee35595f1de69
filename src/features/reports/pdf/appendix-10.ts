import type { Report } from '../../../generated/prisma/client.js';
import { formatInstant } from '../../../platform/calendar.js';
import type { Position } from '../../../radio/geo/position.js';
import { signalText } from '../finding/signal-notes.js';
import { fieldText, labelOf, positionText } from '../labels.js';
import { findingOf, particularsOf, positionOf } from '../model.js';
import type { PdfBlock } from './layout.js';

type Part = string | false | null | undefined;

function item(letter: string, label: string, ...parts: Part[]): [string, string, string] {
  return [letter, label, parts.filter(Boolean).join('; ') || '–'];
}

const placeText = (position: Position | null | undefined): Part => position && `${positionText(position)} (WGS84)`;
const megahertz = (value: number | null | undefined): Part => value != null && `${value} MHz`;

function interferingStation(report: Report, suspectName: string | undefined): PdfBlock {
  const { interferingEmission: emission, suspectedStation } = particularsOf(report);
  const { measuredFieldDbuvm, location } = findingOf(report);
  const { suspectedNetwork, code, bearingDeg, bandwidthMHz } = report;
  const howKnown = emission?.bandwidthMeasured != null && (emission.bandwidthMeasured ? 'measured' : 'estimated');
  return {
    rows: [
      item(
        'a',
        'Name or identification',
        emission?.stationName,
        suspectName,
        suspectedNetwork && `network ${suspectedNetwork}`,
        code !== null && `code ${code}`,
      ),
      item('b', 'Frequency', signalText(report)),
      item('c', 'Class of emission', emission?.emissionClass),
      item('d', 'Bandwidth', megahertz(bandwidthMHz), howKnown),
      item('e', 'Field strength measured', measuredFieldDbuvm !== null && fieldText(measuredFieldDbuvm)),
      item('f', 'Polarisation observed', emission?.polarisation),
      item('g', 'Class of station and service', emission?.stationClass),
      item(
        'h',
        'Position or bearing',
        placeText(suspectedStation?.location),
        bearingDeg !== null && `bearing ${bearingDeg}°`,
      ),
      item('i', 'Where it was measured', measuredFieldDbuvm !== null && placeText(location)),
    ],
  };
}

function wantedStation(report: Report): PdfBlock {
  const wanted = particularsOf(report).wantedEmission;
  return {
    rows: [
      item('j', 'Name or identification', wanted?.stationName),
      item('k', 'Frequency assigned', megahertz(wanted?.frequencyMHz)),
      item('m', 'Class of emission', wanted?.emissionClass),
      item('n', 'Bandwidth', megahertz(wanted?.bandwidthMHz)),
      item('o', 'Position', placeText(wanted?.location)),
    ],
  };
}

function affectedReceiver(report: Report): PdfBlock {
  const { affectedStationName, actionRequested, wantedEmission } = particularsOf(report);
  const { observedAt, observedUntil, kind, description } = report;
  return {
    rows: [
      item('q', 'Name of station', affectedStationName),
      item('r', 'Position', placeText(positionOf(report))),
      item(
        's',
        'Dates and times',
        formatInstant(observedAt) + (observedUntil ? ` to ${formatInstant(observedUntil)}` : ''),
      ),
      item('u', 'Nature of interference', `${labelOf(kind)}.\n${description}`),
      item('v', 'Wanted field strength', wantedEmission?.fieldDbuvm != null && fieldText(wantedEmission.fieldDbuvm)),
      item('x', 'Action requested', actionRequested),
    ],
  };
}

export function appendix10Blocks(report: Report, suspectName: string | undefined): PdfBlock[] {
  return [
    { heading: 'The station causing the interference' },
    interferingStation(report, suspectName),
    { heading: 'The transmitting station interfered with' },
    wantedStation(report),
    { heading: 'The receiving station experiencing the interference' },
    affectedReceiver(report),
  ];
}
