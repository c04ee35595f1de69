import { cosDeg, compassDeg, signedDeg, sinDeg } from './angles.js';

/** The field in a direction, relative to the main beam's: 0 to 1. */
export type FieldPattern = (angleDeg: number) => number;

export const NO_DIRECTIVITY = '000ND00';
/** No code gives more than 40 dB of loss. */
export const LEAST_FIELD = 0.01;

interface Shape {
  readonly leastN: number;
  readonly greatestN: number;
  readonly build: (n: number) => FieldPattern;
}

function root(value: number): number {
  return Math.sqrt(Math.max(0, value));
}

/** An ellipse that is at half power at `halfPowerDeg`, as a function of the angle's cosine. */
function ellipse(halfPowerDeg: number, shift: number): (cosine: number) => number {
  const q = ((1 + shift) / 2) ** 2;
  const s = (1 - shift) / 2;
  const b = ((q / 2) * sinDeg(halfPowerDeg) ** 2) / (q - (cosDeg(halfPowerDeg) / Math.SQRT2 - s) ** 2);
  return (c) => (b * s * c + root(q * b * ((b - shift) * c * c + shift))) / ((b - q) * c * c + q);
}

function ellipseShape(greatestN: number, shift: number, fold = (cosine: number): number => cosine): Shape {
  const build = (n: number): FieldPattern => {
    const curve = ellipse(n, shift);
    return (angleDeg) => curve(fold(cosDeg(angleDeg)));
  };
  return { leastN: 1, greatestN, build };
}

function lobesShape(lobes: number): Shape {
  const build =
    (n: number): FieldPattern =>
    (angleDeg) => {
      const u = (1 - (n / 100) ** 2) * cosDeg(lobes * angleDeg);
      return root((u + root(u * u + 4 * (n / 100) ** 2)) / 2);
    };
  return { leastN: 0, greatestN: 100, build };
}

function singleLobe(n: number): FieldPattern {
  return (angleDeg) => {
    const asideDeg = Math.abs(signedDeg(angleDeg));
    return asideDeg <= 1.5 * n ? cosDeg(90 * (1 - cosDeg((60 * asideDeg) / n))) : 0;
  };
}

function cardioid(n: number): FieldPattern {
  return (angleDeg) => {
    const u = (1 - n / 100) * cosDeg(angleDeg);
    return (u + root(u * u + (4 * n) / 100)) / 2;
  };
}

/** Here N is in tenths of a degree. */
function narrowLobe(n: number): FieldPattern {
  const power = -0.1505 / Math.log10(cosDeg(n / 10));
  return (angleDeg) => Math.max(0, cosDeg(angleDeg)) ** power;
}

/** HCM Annex 6. Where N is an angle, it is half the 3 dB beamwidth. */
export const SHAPES = {
  EA: ellipseShape(65, 0),
  EB: ellipseShape(79, 0.2),
  EC: ellipseShape(96, 0.4),
  DE: ellipseShape(65, 0, Math.abs),
  LA: { leastN: 1, greatestN: 120, build: singleLobe },
  KA: { leastN: 0, greatestN: 100, build: cardioid },
  CA: lobesShape(2),
  CB: lobesShape(3),
  CC: lobesShape(4),
  TA: { leastN: 1, greatestN: 890, build: narrowLobe },
} satisfies Record<string, Shape>;

const CODE = /^\d{3}[A-Z]{2}\d{2}$/;
const TWO_BEAMS = /^[VW][A-I]$/;

export function lettersOf(code: string): string {
  return code.slice(3, 5);
}

function shapeOf(letters: string): Shape | undefined {
  return letters.startsWith('P') ? SHAPES.TA : (SHAPES as Record<string, Shape>)[letters];
}

/** Why a code is not valid, as a phrase that follows the code, or undefined if it is. */
export function hcmCodeProblem(code: string): string | undefined {
  if (!CODE.test(code)) return 'is not three digits, two capital letters and two digits, like 033EA03';
  const letters = lettersOf(code);
  if (letters === 'ND' || TWO_BEAMS.test(letters)) return undefined;
  const shape = shapeOf(letters);
  if (!shape) return `has the letters ${letters}, which name no pattern of HCM Annex 6`;
  const n = Number(code.slice(0, 3));
  if (shape.leastN <= n && n <= shape.greatestN) return undefined;
  return `must begin with a number from ${shape.leastN} to ${shape.greatestN} for type ${letters}`;
}

/** The pattern of a valid code. Its last two digits are the side-lobe floor. */
export function hcmPattern(code: string): FieldPattern {
  const letters = lettersOf(code);
  if (letters === 'ND') return () => 1;
  if (TWO_BEAMS.test(letters)) return twoBeams(code);
  const curve = shapeOf(letters)!.build(Number(code.slice(0, 3)));
  const floor = Math.max(LEAST_FIELD, Number(code.slice(5)) / 100);
  return (angleDeg) => Math.min(1, Math.max(floor, curve(angleDeg)));
}

/** Types V and W: the first beam is on the azimuth, the second clockwise of it. */
function twoBeams(code: string): FieldPattern {
  const digit = (index: number): number => Number(code[index]);
  const apartDeg = 2 * Number(code.slice(1, 3));
  const curve = ellipse(15 + 5 * digit(0), 0.05 * (code.charCodeAt(4) - 'A'.charCodeAt(0)) || 0.00001);
  const isV = code[3] === 'V';
  const floorBetween = isV ? Number(code.slice(5)) / 100 : 0.35 + digit(6) / 20;
  const floorOutside = isV ? floorBetween : digit(5) / 20;
  return (angleDeg) => {
    const floor = compassDeg(angleDeg) <= apartDeg ? floorBetween : floorOutside;
    return Math.min(1, Math.max(LEAST_FIELD, floor, curve(cosDeg(angleDeg)), curve(cosDeg(angleDeg - apartDeg))));
  };
}
