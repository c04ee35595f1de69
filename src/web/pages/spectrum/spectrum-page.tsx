import type { ReactNode } from 'react';
import { BAND_NAMES, Filters, PageHeader, QueryState, SelectFilter, useUrlState } from '../../kit/index.js';
import { BandCard } from './band-card.js';
import { useHoldings } from './holdings.js';
import { LookUp } from './look-up.js';
import { useChannel, useQuestion } from './question.js';
import './spectrum.css';

export default function SpectrumPage(): ReactNode {
  const query = useHoldings();
  const chosen = useUrlState().oneOf('band', BAND_NAMES);
  const found = useChannel(useQuestion()).data;
  const channel = found?.channel ?? found?.channelAtFrequency;
  const isLookedUp = ({ id }: { id: string }): boolean => id === channel?.band.id;
  return (
    <>
      <PageHeader
        title="Spectrum"
        summary="Who holds what on each side today, the preferential channels, and the arrangements that you may see."
      />
      <LookUp licences={query.data?.licences} />
      <Filters>
        <SelectFilter name="band" label="Band" blank="All bands" options={BAND_NAMES} />
      </Filters>
      <QueryState query={query}>
        {(holdings) =>
          holdings.bands
            .filter(({ id }) => !chosen || id === chosen)
            .toSorted((one, other) => Number(isLookedUp(other)) - Number(isLookedUp(one)))
            .map((band) => (
              <BandCard
                key={band.id}
                {...{ band, holdings }}
                markMHz={isLookedUp(band) ? channel?.downlinkMHz : undefined}
                isAlone={chosen !== null}
              />
            ))
        }
      </QueryState>
    </>
  );
}
