import type { Write } from '../../../platform/database/write.js';
import { Job } from '../../../platform/jobs/job.js';

export const diagnoseJob = new Job<{ reportId: string }>('report.diagnose');

export function queueDiagnosis(write: Write, reportId: string): void {
  write.enqueue(diagnoseJob, { reportId }, { key: reportId });
}
