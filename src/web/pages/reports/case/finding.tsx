import type { ReactNode } from 'react';
import { Bullets, Card, formatDb, formatDbuvm, Notice } from '../../../kit/index.js';
import type { Case } from './queries.js';

export function Finding({ report: { finding } }: { report: Case }): ReactNode {
  const { measuredFieldDbuvm, triggerDbuvm, excessDb, prediction, notJudged } = finding;
  const figures = [
    measuredFieldDbuvm != null && ['Measured', formatDbuvm(measuredFieldDbuvm)],
    triggerDbuvm != null && ['Trigger there', formatDbuvm(triggerDbuvm)],
    excessDb != null && ['Against the trigger', formatDb(excessDb)],
  ].filter((figure) => figure !== false);
  return (
    <Card title="Finding">
      <p className="finding-summary">{finding.summary}</p>
      {figures.length > 0 && (
        <dl className="figures">
          {figures.map(([term, value]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      <Bullets items={finding.statements} />
      {prediction && prediction.provisionalReasons.length > 0 && (
        <Notice tone="provisional">
          <strong>The predicted {formatDbuvm(prediction.fieldDbuvm)} is provisional.</strong>{' '}
          {prediction.provisionalReasons.join(' ')}
        </Notice>
      )}
      {notJudged.length > 0 && (
        <Notice tone="warn">
          <strong>Not judged</strong>
          <Bullets items={notJudged} />
        </Notice>
      )}
      <small>
        Rests on {finding.agreement} and {finding.propagationModel}.
      </small>
    </Card>
  );
}
