import { useQuery } from '@tanstack/react-query';
import { allNodes } from '../../api/query.js';
import { request } from '../../api/request.js';
import type { Side } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';

const OPERATORS = graphql(`
  query ReportOperators($after: String) {
    organisations(first: 200, after: $after, kind: OPERATOR) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        side
      }
    }
  }
`);

/** Operators as the options of a field. */
export function useOperatorOptions(side?: Side): [id: string, name: string][] {
  const { data = [] } = useQuery({
    queryKey: ['operators for reports'],
    queryFn: () => allNodes(async (after) => (await request(OPERATORS, { after })).organisations),
  });
  return data.filter((operator) => !side || operator.side === side).map(({ id, name }) => [id, name]);
}
