import { dayOf, formatDay } from '../../../platform/calendar.js';
import type { Write } from '../../../platform/database/write.js';
import * as mou from '../../../radio/mou/index.js';
import { sideOfNetwork } from '../../directory/networks.js';
import { isMouInForce } from '../../stations/verdicts.js';
import { rangeOf, type Signal } from '../model.js';
import type { Evidence } from './finding.js';
import type { Notes } from './notes.js';

const NOT_COVERED = 'Not covered by this MoU';

async function whyNotInForce(write: Write, observedAt: Date): Promise<string | undefined> {
  const day = dayOf(observedAt);
  if (await isMouInForce(write, day)) return undefined;
  const span = `from ${mou.AGREEMENT.inForceFrom} until a withdrawal takes effect (Sections 10 and 11)`;
  return `The MoU was not in force on ${formatDay(day)}: it runs ${span}.`;
}

function whyNotFromAcross({ report, suspect }: Evidence): string | undefined {
  const { suspectedNetwork, side } = report;
  const sourceSide =
    suspect?.side ?? (suspectedNetwork === null ? mou.otherSide(side) : sideOfNetwork(suspectedNetwork));
  if (sourceSide === undefined) return `${NOT_COVERED}: network ${suspectedNetwork} is neither Irish nor of the UK.`;
  if (sourceSide !== side) return undefined;
  return `The suspected network is on the reporter's own side, and the triggers concern only stations across the border.`;
}

function whyNoCarrier(signal: Signal): string {
  const { technology, channelNumber, band } = signal;
  const range = rangeOf(signal);
  if (technology === 'NR' || technology === 'OTHER')
    return `${NOT_COVERED}, which is about GSM, UMTS and LTE (Section 1).`;
  if (band === null && (range || signal.frequencyMHz !== null || (technology && channelNumber !== null))) {
    return `${NOT_COVERED}: the signal is in none of the bands of Table 1.`;
  }
  if (signal.direction === 'UPLINK')
    return 'The signal is on the uplink, and the triggers apply to what base stations transmit.';
  if (technology === null) return 'The technology is not given, and the triggers depend on it.';
  return range
    ? `${mou.describeRanges([range])} is not one ${technology} carrier, and the triggers are per carrier.`
    : 'No channel or frequency is given, and the triggers depend on it.';
}

/** The triggers that a station across the border would have on the reported carrier. */
export async function triggersOfReport(
  write: Write,
  evidence: Evidence,
  notes: Notes,
): Promise<mou.Triggers | undefined> {
  const { report } = evidence;
  const { technology, frequencyMHz, direction } = report;
  const obstacle = (await whyNotInForce(write, report.observedAt)) ?? whyNotFromAcross(evidence);
  if (obstacle || technology === null || frequencyMHz === null || direction === 'UPLINK') {
    notes.cannotJudge(obstacle ?? whyNoCarrier(report));
    return undefined;
  }
  const triggers = mou.triggersFor({ ...report, technology, frequencyMHz, side: mou.otherSide(report.side) });
  if (triggers.status !== 'COVERED') {
    notes.cannotJudge(triggers.status === 'NOT_COVERED' ? `${NOT_COVERED}. ${triggers.reason}` : triggers.reason);
    return undefined;
  }
  // A GSM channel's one reading is whose channel it is, which has been said.
  if (technology !== 'GSM') notes.state(...triggers.readings);
  return triggers;
}
