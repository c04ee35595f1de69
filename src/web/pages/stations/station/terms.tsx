import type { ReactNode } from 'react';
import type { StationLineFragment } from '../../../generated/graphql.js';
import {
  Definitions,
  formatDb,
  formatDbuvm,
  formatKm,
  formatNumber,
  formatPosition,
  formatUnit,
} from '../../../kit/index.js';

const degrees = (value: number, decimals: number): string => `${formatNumber(value, decimals)}°`;

/** The steps of P.1546 in their order, for an engineer to check by hand. */
export function Terms({ line: { terms, worstPoint, fieldDbuvm } }: { line: StationLineFragment }): ReactNode {
  return (
    <div className="columns terms">
      <div>
        <h3>The path</h3>
        <Definitions
          items={{
            'Worst point': formatPosition(worstPoint),
            Distance: formatKm(terms.distanceKm),
            Bearing: degrees(terms.bearingDeg, 1),
            'Over land': formatKm(terms.landKm),
            'Over sea': formatKm(terms.seaKm),
            'Share of time': `${terms.timePercent} %`,
            Receiver: terms.receiver,
            'Ground at the station': formatUnit(terms.txGroundM, 'm'),
            'Ground at the receiver': formatUnit(terms.rxGroundM, 'm'),
            'Height h1': formatUnit(terms.h1M, 'm'),
            'Clearance angle, station': degrees(terms.txClearanceAngleDeg, 2),
            'Clearance angle, receiver': degrees(terms.rxClearanceAngleDeg, 2),
          }}
        />
      </div>
      <div>
        <h3>The field</h3>
        <Definitions
          items={{
            'From the curves, for 1 kW': formatDbuvm(terms.curveFieldDbuvm),
            'Terrain clearance': formatDb(terms.clearanceCorrectionDb),
            'Or troposcatter, if higher': formatDbuvm(terms.troposcatterFieldDbuvm),
            'Receiver height': formatDb(terms.rxHeightCorrectionDb),
            'Clutter at the station': formatDb(terms.txClutterCorrectionDb),
            Slope: formatDb(terms.slopeCorrectionDb),
            'Short path': formatDb(terms.shortPathCorrectionDb),
            'At most': formatDbuvm(terms.maximumFieldDbuvm),
            'Field for 1 kW e.r.p.': <strong>{formatDbuvm(terms.fieldFor1KwDbuvm)}</strong>,
            [`E.r.p. of ${formatUnit(terms.erpDbw, 'dBW')}`]: formatDb(terms.erpDbw - 30),
            'Antenna pattern': formatDb(0 - terms.antennaLossDb),
            'Predicted field': <strong>{formatDbuvm(fieldDbuvm)}</strong>,
          }}
        />
      </div>
    </div>
  );
}
