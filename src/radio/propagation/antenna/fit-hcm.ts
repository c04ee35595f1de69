import { signedDeg } from './angles.js';
import type { Antenna, HcmAntenna, OmniAntenna, PatternAntenna, SectorAntenna } from './antenna.js';
import { beamOfTable, type LossCut } from './beam.js';
import { FRONT_TO_BACK_DB, VERTICAL_SIDE_LOBE_DB } from './beamwidth-loss.js';
import { CircularTable } from './circular-table.js';
import { compileAntenna } from './compile.js';
import { hcmPattern, NO_DIRECTIVITY, SHAPES } from './hcm-code.js';

type Letters = keyof typeof SHAPES;

const HORIZONTAL_LETTERS: Letters[] = ['EA', 'EB', 'EC', 'LA', 'DE', 'KA', 'CA', 'CB', 'CC'];
const SINGLE_LOBE_LETTERS: Letters[] = ['EA', 'EB', 'EC', 'LA'];
const CIRCLE_DEG = Array.from({ length: 72 }, (_, index) => index * 5 - 180);
/** Above and below the beam: farther than this, rays meet the ground close by or leave it. */
const NEAR_BEAM_DEG = Array.from({ length: 81 }, (_, index) => index / 2 - 20);
/** A code that claims more loss than the antenna has would hide interference, so that error counts for more. */
const OVERSTATED_LOSS_WEIGHT = 4;
const STEEPEST_LETTERED_TILT_DEG = 25;

/** The nearest antenna that HCM codes can describe. */
export function fitHcmAntenna(antenna: Antenna): HcmAntenna {
  if (antenna.kind === 'HCM') return antenna;
  return antenna.kind === 'PATTERN' ? fitPattern(antenna) : fitBeamwidths(antenna);
}

function fitBeamwidths(antenna: OmniAntenna | SectorAntenna): HcmAntenna {
  const { verticalBeamwidthDeg, downtiltDeg } = antenna;
  // Beamwidths tilt alike in every bearing, which is what TA means.
  const vertical =
    verticalBeamwidthDeg == null
      ? { verticalCode: NO_DIRECTIVITY }
      : {
          verticalCode: code(lobeTenths(verticalBeamwidthDeg), 'TA', floorOf(VERTICAL_SIDE_LOBE_DB)),
          downtiltDeg: downtiltDeg ?? 0,
        };
  if (antenna.kind === 'OMNI' || antenna.beamwidthDeg >= 360) {
    return { kind: 'HCM', horizontalCode: NO_DIRECTIVITY, ...vertical };
  }
  const { lossDb } = compileAntenna({ kind: 'SECTOR', azimuthDeg: 0, beamwidthDeg: antenna.beamwidthDeg });
  const halfDeg = Math.ceil(antenna.beamwidthDeg / 2);
  const floor = floorOf(FRONT_TO_BACK_DB);
  const ofThatWidth = SINGLE_LOBE_LETTERS.filter((letters) => halfDeg <= SHAPES[letters].greatestN);
  const candidates =
    ofThatWidth.length > 0 ? ofThatWidth.map((letters) => code(halfDeg, letters, floor)) : everyCode('KA', floor);
  const horizontalCode = nearest(candidates, (angleDeg) => lossDb(angleDeg, 0), CIRCLE_DEG);
  return { kind: 'HCM', horizontalCode, azimuthDeg: antenna.azimuthDeg, ...vertical };
}

function fitPattern(antenna: PatternAntenna): HcmAntenna {
  const mechanicalDeg = antenna.downtiltDeg ?? 0;
  const { horizontalCode, turnDeg } = fitHorizontalCut(antenna.horizontalLossDb);
  const directional = horizontalCode !== NO_DIRECTIVITY;
  const horizontal = {
    horizontalCode,
    azimuthDeg: directional ? (antenna.azimuthDeg + turnDeg + 360) % 360 : undefined,
  };
  const lobe = fitVerticalCut(antenna.verticalLossDb);
  if (!lobe) return { kind: 'HCM', ...horizontal, verticalCode: NO_DIRECTIVITY };

  const letterTiltDeg = Math.round(lobe.tiltDeg);
  const lettered =
    mechanicalDeg !== 0 && directional && letterTiltDeg >= 0 && letterTiltDeg <= STEEPEST_LETTERED_TILT_DEG;
  const letters = lettered ? `P${String.fromCharCode('A'.charCodeAt(0) + letterTiltDeg)}` : 'TA';
  const downtiltDeg = mechanicalDeg + lobe.tiltDeg - (lettered ? letterTiltDeg : 0);
  return { kind: 'HCM', ...horizontal, verticalCode: code(lobe.tenths, letters, lobe.floor), downtiltDeg };
}

function fitHorizontalCut(lossesDb: number[]): { horizontalCode: string; turnDeg: number } {
  const beam = beamOfTable(lossesDb);
  if (!beam) return { horizontalCode: NO_DIRECTIVITY, turnDeg: 0 };
  const turnDeg = Math.round(signedDeg(beam.centreDeg));
  const table = new CircularTable(lossesDb);
  const cut: LossCut = (angleDeg) => table.at(angleDeg + turnDeg);
  const bestShape = (floor: number): string =>
    nearest(
      HORIZONTAL_LETTERS.flatMap((letters) => everyCode(letters, floor)),
      cut,
      CIRCLE_DEG,
    );
  const floor = bestFloor(bestShape(floorOf(cut(180))), cut, CIRCLE_DEG);
  return { horizontalCode: bestShape(floor), turnDeg };
}

function fitVerticalCut(lossesDb: number[]): { tenths: number; floor: number; tiltDeg: number } | undefined {
  // An omnidirectional antenna's main lobe appears in the rear half too; the front one is wanted.
  const frontDb = lossesDb.map((lossDb, index) =>
    Math.abs(signedDeg((index * 360) / lossesDb.length)) <= 90 ? lossDb : 99,
  );
  const beam = beamOfTable(lossesDb) && beamOfTable(frontDb);
  if (!beam) return undefined;
  const table = new CircularTable(lossesDb);
  const tenths = lobeTenths(beam.beamwidthDeg);
  const floor = bestFloor(code(tenths, 'TA', 0), (angleDeg) => table.at(beam.centreDeg + angleDeg), NEAR_BEAM_DEG);
  return { tenths, floor, tiltDeg: signedDeg(beam.centreDeg) };
}

function code(n: number, letters: string, floor: number): string {
  return `${String(n).padStart(3, '0')}${letters}${String(floor).padStart(2, '0')}`;
}

function everyCode(letters: Letters, floor: number): string[] {
  const { leastN, greatestN } = SHAPES[letters];
  return Array.from({ length: greatestN - leastN + 1 }, (_, index) => code(leastN + index, letters, floor));
}

/** Half the beamwidth, in tenths of a degree. */
function lobeTenths(beamwidthDeg: number): number {
  return Math.max(SHAPES.TA.leastN, Math.min(SHAPES.TA.greatestN, Math.round(beamwidthDeg * 5)));
}

/** The last two digits of a code whose side lobes are no lower than this. */
function floorOf(lossDb: number): number {
  return Math.min(99, Math.ceil(100 * 10 ** (-lossDb / 20) - 1e-9));
}

function bestFloor(shape: string, cut: LossCut, anglesDeg: number[]): number {
  const candidates = Array.from({ length: 70 }, (_, index) =>
    code(Number(shape.slice(0, 3)), shape.slice(3, 5), index + 1),
  );
  return Number(nearest(candidates, cut, anglesDeg).slice(5));
}

/** Least squares on the relative field, which favours the main lobe over the depth of nulls. */
function nearest(codes: string[], cut: LossCut, anglesDeg: number[]): string {
  const fields = anglesDeg.map((angleDeg) => 10 ** (-cut(angleDeg) / 20));
  const errors = codes.map((candidate) => {
    const pattern = hcmPattern(candidate);
    return anglesDeg.reduce((sum, angleDeg, index) => {
      const excess = pattern(angleDeg) - fields[index]!;
      return sum + excess * excess * (excess < 0 ? OVERSTATED_LOSS_WEIGHT : 1);
    }, 0);
  });
  return codes[errors.indexOf(Math.min(...errors))]!;
}
