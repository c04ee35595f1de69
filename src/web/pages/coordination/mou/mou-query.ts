import type { MouRecordQuery } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';

export const MOU = graphql(`
  query MouRecord($after: String) {
    mou {
      reference
      title
      inForceFrom
      state
      endsOn
      noticeMonths
      actions
      replaced {
        title
        signedOn
      }
      notices {
        id
        givenOn
        effectiveOn
        reason
        evidenceUrl
        takenBackAt
        canTakeBack
        givenBy {
          id
          name
        }
        enteredBy {
          id
          name
        }
      }
      reviews(first: 10, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          requestedAt
          subject
          text
          closedAt
          outcome
          canClose
          requestedBy {
            name
          }
        }
      }
    }
  }
`);

export type Mou = MouRecordQuery['mou'];
