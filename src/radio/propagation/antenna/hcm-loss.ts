import { cosDeg, farthestDeg, sinDeg, windowFrom, type Window } from './angles.js';
import type { CompiledAntenna, HcmAntenna } from './antenna.js';
import { CircularTable } from './circular-table.js';
import { hcmPattern, LEAST_FIELD, lettersOf, type FieldPattern } from './hcm-code.js';
import { TiltedFrame } from './tilted-frame.js';

interface Cut {
  readonly at: FieldPattern;
  readonly greatest: (fromDeg: number, toDeg: number) => number;
}

/** The two cuts combined (HCM Annex 8A): the relative field in a direction, and a ceiling on it over a window. */
interface Combination {
  readonly field: (offsetDeg: number, elevationDeg: number) => number;
  readonly greatestField: (window: Window) => number;
}

const SAMPLES_PER_DEGREE = 2;
/** Lobes peak on whole degrees, where there is a sample. This covers the faint humps of the widest ellipses. */
const BETWEEN_SAMPLES = 1.001;

function cutOf(code: string): Cut {
  const at = hcmPattern(code);
  let negated: CircularTable | undefined;
  const sample = (_: unknown, index: number): number => -at(index / SAMPLES_PER_DEGREE);
  const greatest = (fromDeg: number, toDeg: number): number => {
    negated ??= new CircularTable(Array.from({ length: 360 * SAMPLES_PER_DEGREE }, sample));
    return Math.min(1, -negated.least(fromDeg, toDeg) * BETWEEN_SAMPLES);
  };
  return { at, greatest };
}

function limited(field: number): number {
  return Math.min(1, Math.max(LEAST_FIELD, field));
}

function mix(weight: number, weighted: number, rest: number): number {
  return weight * weighted + (1 - weight) * rest;
}

/** Vertical code TA: the tilt is electrical, and so the same in every bearing. */
function electricalTilt(horizontal: Cut, vertical: Cut, downtiltDeg: number): Combination {
  return {
    field: (offsetDeg, elevationDeg) =>
      mix(cosDeg(elevationDeg) ** 2, horizontal.at(offsetDeg), 1) * vertical.at(elevationDeg + downtiltDeg),
    greatestField: ({ fromDeg, toDeg, lowDeg, highDeg }) =>
      mix(cosDeg(Math.min(90, farthestDeg(lowDeg, highDeg))) ** 2, horizontal.greatest(fromDeg, toDeg), 1) *
      vertical.greatest(lowDeg + downtiltDeg, highDeg + downtiltDeg),
  };
}

/** Vertical codes PA to PZ, in the antenna's own frame: the second letter is an electrical tilt of 0° to 25°. */
function letteredTilt(horizontal: Cut, vertical: Cut, tiltDeg: number): Combination {
  const k = (90 - tiltDeg) / 90;
  const stretchedDeg = (aboveDeg: number): number => (aboveDeg > 0 ? aboveDeg * k : -aboveDeg / k);
  const backLobe = vertical.at(180);
  const combine = (h: number, v: number, uDeg: number): number =>
    Math.max(h * v, mix(cosDeg(uDeg) ** 12, h, 1) * backLobe);
  return {
    field: (asideDeg, upDeg) =>
      combine(horizontal.at(asideDeg), vertical.at(upDeg + tiltDeg), stretchedDeg(upDeg + tiltDeg)),
    greatestField: ({ fromDeg, toDeg, lowDeg, highDeg }) =>
      combine(
        horizontal.greatest(fromDeg, toDeg),
        vertical.greatest(lowDeg + tiltDeg, highDeg + tiltDeg),
        Math.min(90, Math.max(stretchedDeg(lowDeg + tiltDeg), stretchedDeg(highDeg + tiltDeg))),
      ),
  };
}

/** Any other vertical code, in the antenna's own frame. */
function crossedCuts(horizontal: Cut, vertical: Cut): Combination {
  const hBack = horizontal.at(180);
  const vBack = vertical.at(180);
  const directivity = Math.min(1, 10 * (1 - hBack));
  const rearShare = (h: number): number => (hBack === 1 ? 0 : Math.min(1, (1 - h) / (1 - hBack)));
  /** Brings the vertical cut's back lobe into line with the horizontal cut's. */
  const reconciled = (rear: number, front: number, upDeg: number): number => {
    if (vBack > hBack) return Math.max(LEAST_FIELD, rear * Math.hypot(sinDeg(upDeg), (cosDeg(upDeg) * hBack) / vBack));
    if (vBack < hBack && front > rear) return Math.min(1, rear + ((front - rear) * (hBack - vBack)) / (1 - vBack));
    return rear;
  };
  return {
    field(asideDeg, upDeg) {
      const h = horizontal.at(asideDeg);
      if (upDeg === 0) return h;
      const front = vertical.at(-upDeg);
      const weight = mix(directivity, rearShare(h), Math.abs(asideDeg) / 180);
      const v = limited(mix(weight, reconciled(vertical.at(180 + upDeg), front, upDeg), front));
      return v * Math.hypot(sinDeg(upDeg), (cosDeg(upDeg) * h) / limited(mix(weight, hBack, 1)));
    },
    greatestField({ fromDeg, toDeg, lowDeg, highDeg }) {
      const h = horizontal.greatest(fromDeg, toDeg);
      const front = vertical.greatest(-highDeg, -lowDeg);
      const steepestDeg = Math.min(90, farthestDeg(lowDeg, highDeg));
      const rear = reconciled(vertical.greatest(180 + lowDeg, 180 + highDeg), front, steepestDeg);
      const v = Math.max(rear, mix(directivity * rearShare(h), rear, front));
      // The last factor of `field` can exceed 1 only where the horizontal cut is almost round.
      const greatest = directivity === 1 ? v : v / hBack;
      return lowDeg <= 0 && highDeg >= 0 ? Math.max(greatest, h) : greatest;
    },
  };
}

function tiltedMechanically(own: Combination, downtiltDeg: number): Combination {
  const frame = new TiltedFrame(downtiltDeg);
  return {
    field: (offsetDeg, elevationDeg) =>
      own.field(frame.bearingDeg(offsetDeg, elevationDeg), frame.elevationDeg(offsetDeg, elevationDeg)),
    greatestField: (window) => own.greatestField(frame.window(window)),
  };
}

function combinationOf({ horizontalCode, verticalCode, downtiltDeg }: HcmAntenna): Combination {
  const horizontal = cutOf(horizontalCode);
  const vertical = cutOf(verticalCode);
  const letters = lettersOf(verticalCode);
  if (letters === 'TA') return electricalTilt(horizontal, vertical, downtiltDeg ?? 0);
  const own = letters.startsWith('P')
    ? letteredTilt(horizontal, vertical, letters.charCodeAt(1) - 'A'.charCodeAt(0))
    : crossedCuts(horizontal, vertical);
  return tiltedMechanically(own, downtiltDeg ?? 0);
}

export function compileHcm(antenna: HcmAntenna): CompiledAntenna {
  const { field, greatestField } = combinationOf(antenna);
  const azimuthDeg = antenna.azimuthDeg ?? 0;
  const toLossDb = (relativeField: number): number => 20 * Math.log10(1 / limited(relativeField));
  return {
    lossDb: (bearingDeg, elevationDeg) => toLossDb(field(bearingDeg - azimuthDeg, elevationDeg)),
    leastLossDb: (...directions) => toLossDb(greatestField(windowFrom(azimuthDeg, ...directions))),
  };
}
