import type { ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import { graphql } from '../../../generated/index.js';
import { Pager, QueryState, useUrlState } from '../../../kit/index.js';
import { ConsultationTable } from '../consultation.js';

const LIST = graphql(`
  query ConsultationList($after: String) {
    coordinationConsultations(first: 25, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...ConsultationRow
      }
    }
  }
`);

export function Consultations(): ReactNode {
  return (
    <QueryState query={useGraphql(LIST, { after: useUrlState().get('after') }, { keepPrevious: true })}>
      {({ coordinationConsultations: consultations }) => (
        <>
          <ConsultationTable consultations={consultations.nodes} />
          <Pager connection={consultations} />
        </>
      )}
    </QueryState>
  );
}
