import type { ReactNode } from 'react';
import { formatDb } from './format.js';

/** The trigger minus the field, which stands out when the trigger is exceeded. */
export function Margin({ marginDb }: { marginDb?: number | null }): ReactNode {
  const text = formatDb(marginDb);
  return marginDb != null && marginDb < 0 ? <strong className="over-trigger">{text}</strong> : text;
}
