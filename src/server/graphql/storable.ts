import { refuse, type Path } from '../../platform/api/refusal.js';

const DEEPEST_VALUE = 32;

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Refuses the arguments that GraphQL's types let through and nothing behind them can hold. */
export function requireStorable(value: unknown, path: Path = []): void {
  if (typeof value === 'string' && UNSTORABLE.test(value)) {
    refuse('INVALID', 'The text holds a NUL or a broken Unicode character. Take it out.', path);
  }
  if (typeof value === 'number' && !Number.isFinite(value)) refuse('OUT_OF_RANGE', 'The number is too large.', path);
  if (typeof value !== 'object' || value === null) return;
  if (path.length > DEEPEST_VALUE) refuse('LIMIT_EXCEEDED', `The value nests more than ${DEEPEST_VALUE} levels.`, path);
  for (const [key, inner] of Object.entries(value)) {
    requireStorable(key, path);
    requireStorable(inner, [...path, key]);
  }
}
