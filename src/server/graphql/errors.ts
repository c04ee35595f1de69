import { randomUUID } from 'node:crypto';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { InputError } from '../../base/input-error.js';
import { Refusal } from '../../platform/api/refusal.js';
import { describeFault } from '../../platform/log.js';

/** Logs a fault of ours, and gives what the caller may know of it. */
export function maskFault(log: Logger, fault: unknown): GraphQLFormattedError {
  const faultId = randomUUID();
  log.error({ faultId, ...describeFault(fault, log) }, 'Request failed');
  return {
    message: `The hub could not answer. Try again, and if it goes on, give its operator the fault id ${faultId}.`,
    extensions: { code: 'INTERNAL_SERVER_ERROR', faultId },
  };
}

/** The caller's mistakes are shown as they are. Anything else might quote SQL or another's data. */
export function presentError(log: Logger, formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = error instanceof GraphQLError && error.path ? (error.originalError ?? error) : error;
  if (cause instanceof InputError) {
    const isForbidden = cause instanceof Refusal && cause.userErrors[0]?.code === 'FORBIDDEN';
    return { ...formatted, extensions: { code: isForbidden ? 'FORBIDDEN' : 'BAD_USER_INPUT' } };
  }
  const isCallers = cause instanceof GraphQLError && (cause.extensions.code !== undefined || !formatted.path);
  if (isCallers && cause.extensions.code !== 'INTERNAL_SERVER_ERROR') return formatted;
  return { ...formatted, ...maskFault(log, cause) };
}
