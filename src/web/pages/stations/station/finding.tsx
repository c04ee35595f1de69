import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../../../api/session.js';
import type { StationFindingFragment, StationInFullFragment } from '../../../generated/graphql.js';
import {
  Bullets,
  Card,
  formatMHz,
  formatUnit,
  LinkButton,
  Notice,
  PlainList,
  ProvisionalNotice,
} from '../../../kit/index.js';
import { VERDICT_TONES } from '../verdict.js';

type Assessment = StationFindingFragment;
type Station = StationInFullFragment;

function WaysToCover({ station }: { station: Station }): ReactNode {
  const { isAdministration } = useViewer();
  const query = `?station=${encodeURIComponent(station.id)}`;
  return (
    <>
      <p>
        To stay as it is, it needs an arrangement between the licensees (Section 6) or the other administration’s
        agreement (Section 8).
      </p>
      <div className="row">
        {!isAdministration && (
          <LinkButton variant="primary" to={`/arrangements/new${query}`}>
            Propose an arrangement
          </LinkButton>
        )}
        <LinkButton to={`/coordination/new${query}`}>Request coordination</LinkButton>
      </div>
    </>
  );
}

export function Finding({ station, assessment }: { station: Station; assessment: Assessment }): ReactNode {
  const { verdict, reason, provisionalReasons, listing, advice, cures } = assessment;
  return (
    <Card title="Verdict">
      <Notice tone={VERDICT_TONES[verdict]}>{reason}</Notice>
      <ProvisionalNotice reasons={provisionalReasons} />
      {listing && !reason.includes(listing.explanation) && <p>{listing.explanation}</p>}
      {verdict === 'COORDINATION_REQUIRED' && (
        <div className="columns">
          <div className="form">
            <h3>What would cure it</h3>
            <Cures changes={cures ? curesInWords(cures, station) : []} />
          </div>
          {station.canEdit && (
            <div className="form">
              <h3>What would cover it</h3>
              <WaysToCover station={station} />
            </div>
          )}
        </div>
      )}
      {advice.length > 0 && (
        <details open={advice.length === 1}>
          <summary>Advice</summary>
          <Bullets items={advice} />
        </details>
      )}
    </Card>
  );
}

function curesInWords(
  { maxEirpDbm, extraDowntiltDeg, preferentialChannel: channel, preferentialCode }: NonNullable<Assessment['cures']>,
  station: Station,
): string[] {
  const tiltDeg = (station.antenna.downtiltDeg ?? 0) + (extraDowntiltDeg ?? 0);
  return [
    maxEirpDbm != null &&
      `Lower the e.i.r.p. from ${formatUnit(station.eirpDbm, 'dBm')} to ${formatUnit(maxEirpDbm, 'dBm')} or less.`,
    extraDowntiltDeg != null &&
      `Tilt the antenna down by a further ${extraDowntiltDeg}°, to ${Number(tiltDeg.toFixed(2))}°.`,
    channel && `Move to the preferential channel ${channel.arfcn} (${formatMHz(channel.frequencyMHz)}).`,
    preferentialCode != null && `Use a preferential code, such as ${preferentialCode}.`,
  ].filter((cure) => typeof cure === 'string');
}

function Cures({ changes }: { changes: string[] }): ReactNode {
  if (changes.length === 0)
    return <p>No single change of power, tilt, channel or code brings it within the triggers.</p>;
  return (
    <>
      <p>Any one of these brings it within the triggers:</p>
      <Bullets items={changes} />
    </>
  );
}

export function Cover({ station }: { station: Station }): ReactNode {
  const { records = [], notes = [] } = station.assessment?.cover ?? {};
  const items = station.coordinationItems ?? [];
  if (records.length + notes.length + items.length === 0) return null;
  return (
    <Card title="Cover">
      <PlainList
        items={records.map(({ type, id, label }) => (
          <>
            Covered by <Link to={`/${type === 'Arrangement' ? 'arrangements' : 'coordination'}/${id}`}>{label}</Link>
          </>
        ))}
      />
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      <PlainList
        items={items.map(({ request, stateLabel }) => (
          <>
            <Link to={`/coordination/${request.id}`}>{request.reference}</Link>: {stateLabel}
          </>
        ))}
      />
    </Card>
  );
}

export function Grounds({
  assessment: { readings, agreement, propagationModel },
}: {
  assessment: Assessment;
}): ReactNode {
  return (
    <Card title="What this rests on">
      <Bullets items={readings} />
      <small>
        {agreement} · {propagationModel}
      </small>
    </Card>
  );
}
