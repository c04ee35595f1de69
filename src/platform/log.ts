import { destination, pino, stdTimeFunctions, type Logger } from 'pino';
import { codeOf } from '../base/input-error.js';

/** JSON lines on standard error, which leaves standard output to what a command prints. */
export function createLog(level: string): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino({ level, formatters, timestamp: stdTimeFunctions.isoTime }, destination({ fd: 2, sync: true }));
}

/** What may be logged of a fault. Its message can quote a user's data, so that appears at the debug level only. */
export function describeFault(error: unknown, log?: Logger): object {
  if (!(error instanceof Error)) return { fault: { type: typeof error } };
  const frames = error.stack?.split('\n').filter((line) => /^ {4}at /.test(line));
  const message = log?.isLevelEnabled('debug') ? error.message : undefined;
  return { fault: { type: error.name, code: codeOf(error), message, frames: frames?.map((line) => line.trim()) } };
}
