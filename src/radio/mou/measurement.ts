import { InputError } from '../../base/input-error.js';
import { bandwidthProblem, LTE_RESOURCE_BLOCKS } from './bandwidths.js';
import { roundMHz } from './frequency-range.js';

export interface Receiver {
  readonly frequencyMHz: number;
  /** Taken as 0 dBi unless given. */
  readonly antennaGainDbi?: number | null;
  /** Taken as 0 dB unless given. */
  readonly cableLossDb?: number | null;
}

export interface ConvertedField {
  readonly fieldDbuvm: number;
  /** What the conversion rests on, as sentences. */
  readonly assumptions: string[];
}

/** From the aperture of an isotropic antenna, λ²/4π, and the impedance of free space. */
const DBM_TO_DBUVM_AT_1_MHZ = 77.2;
const SUBCARRIERS_PER_RESOURCE_BLOCK = 12;

/** The field that gives a receiver this power over the whole carrier. */
export function fieldFromDbm(powerDbm: number, receiver: Receiver): ConvertedField {
  const { frequencyMHz, antennaGainDbi, cableLossDb } = receiver;
  const gainDbi = antennaGainDbi ?? 0;
  const lossDb = cableLossDb ?? 0;
  const source = (given: unknown): string => (given == null ? 'assumed' : 'as given');
  return {
    fieldDbuvm: powerDbm + 20 * Math.log10(frequencyMHz) + DBM_TO_DBUVM_AT_1_MHZ - gainDbi + lossDb,
    assumptions: [
      `Received power is converted to field strength at ${frequencyMHz} MHz with an antenna gain of ${gainDbi} dBi ` +
        `(${source(antennaGainDbi)}) and a cable loss of ${lossDb} dB (${source(cableLossDb)}).`,
    ],
  };
}

/** RSRP is the power of one LTE subcarrier, whereas the triggers are for the whole carrier. */
export function fieldFromRsrp(rsrpDbm: number, bandwidthMHz: number, receiver: Receiver): ConvertedField {
  const resourceBlocks = LTE_RESOURCE_BLOCKS.get(roundMHz(bandwidthMHz));
  if (resourceBlocks === undefined) throw new InputError(bandwidthProblem('LTE', bandwidthMHz));
  const subcarriers = resourceBlocks * SUBCARRIERS_PER_RESOURCE_BLOCK;
  const loadDb = 10 * Math.log10(subcarriers);
  const { fieldDbuvm, assumptions } = fieldFromDbm(rsrpDbm + loadDb, receiver);
  return {
    fieldDbuvm,
    assumptions: [
      `RSRP is the power of one subcarrier. The ${bandwidthMHz} MHz carrier is assumed fully loaded, with all ` +
        `${subcarriers} at that power, which adds ${loadDb.toFixed(1)} dB.`,
      ...assumptions,
    ],
  };
}
