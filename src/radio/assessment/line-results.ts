import { TERRITORY_NAMES } from '../mou/terms.js';
import type { LineSearch } from './line-search.js';
import { describeGaps, NO_TERRAIN } from './provisional.js';
import type { AbsentLine, LineResult } from './result.js';
import { marginDb, rounded, roundedPosition } from './rounding.js';
import { joinStretches } from './stretches.js';
import { surveyLine, taskOf, type Limit, type LineSurvey } from './survey.js';
import type { Transmitter } from './transmitter.js';

export interface SurveyedLimit extends Limit {
  /** Of the territory's coast where it does not have the line. */
  readonly survey: LineSurvey;
}

export function describeLine({ territory, insideKm }: Pick<LineResult, 'territory' | 'insideKm'>): string {
  const name = TERRITORY_NAMES[territory];
  if (insideKm > 0) return `${insideKm} km inside ${name}`;
  return `at the ${territory === 'IE' || territory === 'NI' ? 'border or coast' : 'coast'} of ${name}`;
}

export function surveyLimits(transmitter: Transmitter, limits: readonly Limit[], search: LineSearch): SurveyedLimit[] {
  return limits.map((limit) => {
    const task = limit.line ? taskOf(limit) : { ...taskOf(limit), insideKm: 0 as const, levelDbuvm: Infinity };
    return { ...limit, survey: surveyLine(transmitter, task, search) };
  });
}

/** Least margin first. */
export function lineResults(
  transmitter: Transmitter,
  limits: readonly SurveyedLimit[],
  derived: boolean,
): LineResult[] {
  const results = limits.flatMap(({ territory, trigger, line, survey: { highest, over } }): LineResult[] => {
    if (!line) return [];
    const stretches = joinStretches(line.line, over);
    const exceededKm = stretches.reduce((sum, stretch) => sum + stretch.lengthKm, 0);
    const coordinates = stretches.map((stretch) => stretch.coordinates);
    return [
      {
        territory,
        insideKm: trigger.distanceKm,
        triggerDbuvm: rounded(trigger.dbuvm, 2),
        triggerDerived: derived,
        fieldDbuvm: rounded(highest.fieldDbuvm, 2),
        marginDb: marginDb(trigger.dbuvm, highest.fieldDbuvm),
        exceeded: over.length > 0,
        worstPoint: roundedPosition(highest.path.target),
        terms: transmitter.terms(highest.path),
        exceededKm: rounded(exceededKm, 2),
        stretches: over.length > 0 ? { type: 'MultiLineString', coordinates } : null,
      },
    ];
  });
  return results.sort((a, b) => a.marginDb - b.marginDb);
}

export function absentLines(limits: readonly SurveyedLimit[]): AbsentLine[] {
  return limits
    .filter(({ line }) => !line)
    .map(({ territory, trigger, survey: { highest } }) => ({
      territory,
      insideKm: trigger.distanceKm,
      coastFieldDbuvm: rounded(highest.fieldDbuvm, 2),
      worstPoint: roundedPosition(highest.path.target),
    }));
}

export function absentLineAdvice({ territory, insideKm, coastFieldDbuvm }: AbsentLine): string {
  return (
    `No point of ${TERRITORY_NAMES[territory]} is ${insideKm} km from the sea, so that trigger sets no limit there. ` +
    `The highest field at its coast is ${coastFieldDbuvm.toFixed(1)} dBµV/m.`
  );
}

/** The tiles whose absence could have changed whether a trigger is exceeded, or the highest field against it. */
function decisiveGaps(limits: readonly SurveyedLimit[]): string[] {
  const present = limits.filter(({ line }) => line);
  return present.flatMap(({ trigger, survey }) => {
    const rivals = present.filter((other) => other.trigger === trigger);
    const highestDbuvm = Math.max(...rivals.map((rival) => rival.survey.highest.fieldDbuvm));
    const decisive = [...survey.gaps].filter(([, bestCase]) => bestCase >= Math.min(trigger.dbuvm, highestDbuvm));
    return decisive.map(([tile]) => tile);
  });
}

/** A gap that touches only a far territory's figure, well under its trigger, is worth a word but decides nothing. */
export function terrainNotes(
  transmitter: Transmitter,
  limits: readonly SurveyedLimit[],
): { provisionalReasons: string[]; advice: string[] } {
  if (!transmitter.site.terrain) return { provisionalReasons: [NO_TERRAIN], advice: [] };
  const decisive = decisiveGaps(limits);
  const advice = limits.flatMap(({ territory, trigger, line, survey }) => {
    const gaps = survey.highest.path.ground.gaps().filter((tile) => !decisive.includes(tile));
    const where = describeLine({ territory, insideKm: line ? trigger.distanceKm : 0 });
    return gaps.length > 0
      ? [`${describeGaps(gaps)} That affects the field ${where}, which is too weak to decide the verdict.`]
      : [];
  });
  return { provisionalReasons: decisive.length > 0 ? [describeGaps(decisive)] : [], advice: [...new Set(advice)] };
}
