import type { ReactNode } from 'react';
import type { FrequencyRangeInput, Side, Territory } from '../../../generated/graphql.js';
import { formatDate, NumberField, TERRITORY_NAMES, type FormValues } from '../../../kit/index.js';

const { IE, ...ofUk } = TERRITORY_NAMES;
export const TERRITORIES_OF: Record<Side, Partial<Record<Territory, string>>> = { IE: { IE }, UK: ofUk };

export function territoriesOf({ territories }: { territories: Territory[] }): string {
  return territories.map((territory) => TERRITORY_NAMES[territory]).join(', ');
}

export function periodOf({ validFrom, validTo }: { validFrom: string; validTo?: string | null }): string {
  return validTo ? `${formatDate(validFrom)} to ${formatDate(validTo)}` : `From ${formatDate(validFrom)}`;
}

export function RangeFields({ range }: { range?: FrequencyRangeInput }): ReactNode {
  return (
    <div className="field-row">
      <NumberField
        name="frequencyRange.fromMHz"
        label="Base transmit from (MHz)"
        required
        defaultValue={range?.fromMHz}
      />
      <NumberField name="frequencyRange.toMHz" label="To (MHz)" required defaultValue={range?.toMHz} />
    </div>
  );
}

export function readRange(values: FormValues): FrequencyRangeInput {
  return { fromMHz: values.number('frequencyRange.fromMHz'), toMHz: values.number('frequencyRange.toMHz') };
}
