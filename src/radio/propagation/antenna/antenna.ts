/** An antenna as plain JSON. Azimuths are degrees clockwise from true north; a downtilt is positive downwards. */
export type Antenna = OmniAntenna | SectorAntenna | HcmAntenna | PatternAntenna;

/** The same in every bearing. Without a vertical beamwidth it has no loss at any elevation either. */
export type OmniAntenna = {
  readonly kind: 'OMNI';
  readonly verticalBeamwidthDeg?: number;
  readonly downtiltDeg?: number;
};

/** Described by its full 3 dB beamwidths. Without a vertical beamwidth, tilt has no effect. */
export type SectorAntenna = {
  readonly kind: 'SECTOR';
  readonly azimuthDeg: number;
  readonly beamwidthDeg: number;
  readonly verticalBeamwidthDeg?: number;
  readonly downtiltDeg?: number;
};

/** Described by the codes of HCM Annex 6, such as `033EA03`; `000ND00` is no directivity. */
export type HcmAntenna = {
  readonly kind: 'HCM';
  readonly horizontalCode: string;
  readonly verticalCode: string;
  /** Needed unless the horizontal code is `000ND00`. */
  readonly azimuthDeg?: number;
  /** Annex 2A's field 9B with its sign turned. */
  readonly downtiltDeg?: number;
};

/** Two cuts through a measured pattern, each as losses in dB at even steps around the full circle. */
export type AntennaPattern = {
  readonly name?: string;
  /** Clockwise from the azimuth. */
  readonly horizontalLossDb: number[];
  /** Downwards from the horizon in front, so that a quarter of the way round is straight down. */
  readonly verticalLossDb: number[];
};

export type PatternAntenna = AntennaPattern & {
  readonly kind: 'PATTERN';
  readonly azimuthDeg: number;
  /** Mechanical, on top of any electrical tilt that the pattern already holds. */
  readonly downtiltDeg?: number;
};

/** Bearings are degrees clockwise from true north. Elevations are degrees above the horizontal: negative is down. */
export interface CompiledAntenna {
  /** The loss towards a target, relative to the main beam. Never negative. */
  readonly lossDb: (bearingDeg: number, elevationDeg: number) => number;
  /**
   * No direction in the window has less loss than this. Bearings run clockwise from the first to the second, which may
   * be any numbers (350 to 370, −10 to 10 and 350 to 10 are alike); a span of 360 or more is the full circle.
   */
  readonly leastLossDb: (
    fromBearingDeg: number,
    toBearingDeg: number,
    lowElevationDeg: number,
    highElevationDeg: number,
  ) => number;
}
