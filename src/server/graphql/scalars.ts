import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { GraphQLDate, GraphQLDateTime, GraphQLJSON } from 'graphql-scalars';

const FIRST_YEAR = 1900;
const LAST_YEAR = 2999;

/** Takes text only, so that a count of seconds is never read as milliseconds, and only years that could be meant. */
function calendarScalar(base: GraphQLScalarType<Date, unknown>): GraphQLScalarType {
  function parseValue(value: unknown): Date {
    if (typeof value !== 'string') throw new GraphQLError(`Give a ${base.name} as text, in ISO 8601.`);
    const date = base.parseValue(value);
    if (date.getUTCFullYear() >= FIRST_YEAR && date.getUTCFullYear() <= LAST_YEAR) return date;
    throw new GraphQLError(`The year of ${value} is not from ${FIRST_YEAR} to ${LAST_YEAR}.`);
  }
  return new GraphQLScalarType({
    name: base.name,
    serialize: base.serialize,
    parseValue,
    parseLiteral: (node) => parseValue(node.kind === Kind.STRING ? node.value : undefined),
  });
}

function jsonScalar(name: string): GraphQLScalarType {
  const { serialize, parseValue, parseLiteral } = GraphQLJSON;
  return new GraphQLScalarType({ name, serialize, parseValue, parseLiteral });
}

export const scalars = {
  Date: calendarScalar(GraphQLDate),
  DateTime: calendarScalar(GraphQLDateTime),
  GeoJSON: jsonScalar('GeoJSON'),
  JSON: jsonScalar('JSON'),
};
