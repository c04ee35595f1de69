import {
  getOperationAST,
  GraphQLError,
  Kind,
  validate,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { compileCost, type Cost, type Variables } from '../limits/cost.js';
import type { Limits } from '../limits/settings.js';
import { checkShape, overLimit } from '../limits/shape.js';

const MOST_VALIDATION_ERRORS = 20;

export interface Operation {
  document: DocumentNode;
  operationName?: string | null;
  variables?: Variables | null;
}

/** Why an operation may not run; empty if it may. */
export type Admission = (operation: Operation) => readonly GraphQLError[];

export function withCode({ message, nodes, source, positions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { nodes, source, positions, extensions: { code } });
}

/** Validation and the limits, the same over HTTP and WebSocket. Only the cost is worked out for each request. */
export function createAdmission(schema: GraphQLSchema, limits: Limits): Admission {
  const faults = new WeakMap<DocumentNode, readonly GraphQLError[]>();
  const costs = new WeakMap<OperationDefinitionNode, Cost>();

  function faultsOf(document: DocumentNode): readonly GraphQLError[] {
    try {
      checkShape(document, limits);
    } catch (error) {
      if (error instanceof GraphQLError) return [error];
      throw error;
    }
    const errors = validate(schema, document, undefined, { maxErrors: MOST_VALIDATION_ERRORS });
    return errors.map((error) => withCode(error, 'GRAPHQL_VALIDATION_FAILED'));
  }

  return ({ document, operationName, variables }) => {
    const found = faults.get(document) ?? faultsOf(document);
    faults.set(document, found);
    if (found.length > 0) return found;
    const operation = getOperationAST(document, operationName);
    if (!operation) {
      const message = 'Give the name of one operation of the document as `operationName`.';
      return [new GraphQLError(message, { extensions: { code: 'OPERATION_RESOLUTION_FAILURE' } })];
    }
    const costOf = costs.get(operation) ?? compileCost(schema, document, operation);
    costs.set(operation, costOf);
    const cost = costOf(variables ?? {});
    if (cost <= limits.QUERY_COST_LIMIT) return [];
    return [
      overLimit(
        `The answer could hold ${cost} values, and the limit is ${limits.QUERY_COST_LIMIT}. ` +
          'Ask for smaller pages with `first`, or for fewer lists inside lists.',
      ),
    ];
  };
}

/** For the log, from an admitted operation: names that the schema chose, never any that the caller did. */
export function describeOperation({ operation, selectionSet }: OperationDefinitionNode): string {
  const fields = selectionSet.selections.flatMap((each) => (each.kind === Kind.FIELD ? each.name.value : []));
  return [operation, ...new Set(fields)].join(' ');
}
