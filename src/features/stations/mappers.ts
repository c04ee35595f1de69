import type { AbsentLine, LineResult, PredictionTerms } from '../../radio/assessment/result.js';
import type { CoverRecord } from './hooks.js';
import type { StationRow } from './rows.js';
import type { Standing } from './verdicts.js';

export type StationMapper = StationRow;
export type StationAssessmentMapper = Standing;
export type StationCoverRecordMapper = CoverRecord;
export type AssessedLineMapper = LineResult;
export type AbsentLineMapper = AbsentLine;
export type PredictionTermsMapper = PredictionTerms;
