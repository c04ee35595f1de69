export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** Base 10, as every "log" in the Recommendation. In V8 this is faster than `Math.log10`. */
export function log(x: number): number {
  return Math.log(x) * 0.4342944819032518;
}

/** For a positive exponent. In V8 this is faster than `**`. */
export function power(base: number, exponent: number): number {
  return Math.exp(exponent * Math.log(base));
}

export function atanDeg(ratio: number): number {
  return Math.atan(ratio) * DEGREES_PER_RADIAN;
}

/** The value at x on the line through (x0, y0) and (x1, y1) with a logarithmic x axis. */
export function logLine(x: number, x0: number, y0: number, x1: number, y1: number): number {
  return y0 + ((y1 - y0) * Math.log(x / x0)) / Math.log(x1 / x0);
}

function knifeEdgeRatio(nu: number): number {
  return Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1;
}

/** Knife-edge diffraction loss J(ν): P.1546-6 Annex 5 §4.3, equation (12a). */
export function knifeEdgeLossDb(nu: number): number {
  return nu > -0.7806 ? 6.9 + 20 * log(knifeEdgeRatio(nu)) : 0;
}

/** J(ν) − J(ν′) for two positive values, with one logarithm. */
export function knifeEdgeDifferenceDb(nu: number, otherNu: number): number {
  return 20 * log(knifeEdgeRatio(nu) / knifeEdgeRatio(otherNu));
}

/** The approximation to the inverse complementary normal distribution that Annex 5 §16 prescribes. */
export function inverseNormal(probability: number): number {
  if (probability > 0.5) return -inverseNormal(1 - probability);
  const u = Math.sqrt(-2 * Math.log(probability));
  return u - (2.515517 + u * (0.802853 + u * 0.010328)) / (1 + u * (1.432788 + u * (0.189269 + u * 0.001308)));
}

/** The path length at which a smooth Earth just leaves 0.6 of the first Fresnel zone clear: Annex 5 §18. */
export function fresnelClearanceKm(frequencyMHz: number, txHeightM: number, rxHeightM: number): number {
  const heightM = Math.max(txHeightM, 0);
  const frequencyTermKm = 0.0000389 * frequencyMHz * heightM * rxHeightM;
  const horizonKm = 4.1 * (Math.sqrt(heightM) + Math.sqrt(rxHeightM));
  return Math.max((frequencyTermKm * horizonKm) / (frequencyTermKm + horizonKm), 0.001);
}
