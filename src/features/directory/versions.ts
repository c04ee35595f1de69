import { refuse } from '../../platform/api/refusal.js';

export function requireVersion({ version }: { version: number }, expectedVersion: number | null | undefined): void {
  if (expectedVersion == null || expectedVersion === version) return;
  refuse('CONFLICT', 'Someone else has changed this meanwhile. Load it again.', ['input', 'expectedVersion']);
}
