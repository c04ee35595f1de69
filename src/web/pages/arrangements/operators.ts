import { graphql } from '../../generated/index.js';

export const OPERATORS = graphql(`
  query ArrangementOperators {
    organisations(kind: OPERATOR, first: 200) {
      nodes {
        id
        name
        side
      }
    }
  }
`);
