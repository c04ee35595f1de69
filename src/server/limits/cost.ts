import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isUnionType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../platform/api/connection.js';
import { fragmentsOf } from './shape.js';

export type Variables = Record<string, unknown>;
export type Cost = (variables: Variables) => number;
type Field = GraphQLField<unknown, unknown>;

/** What a list with no page size is taken to hold: parties, ranges, versions. */
const USUAL_LIST_SIZE = 5;
/** So that a request has room for a few introspections, and not for a hundred. */
const TYPE_LIST_SIZE = 25;
const META_FIELDS: Record<string, Field> = { __schema: SchemaMetaFieldDef, __type: TypeMetaFieldDef };

interface Scope {
  type: GraphQLNamedType | null | undefined;
  /** Inside a connection, the length of its `nodes` and `edges`. */
  pageSize?: Cost;
  /** The lists with no page size on the way here. */
  lists: Field[];
}

const isList = (field: Field): boolean => isListType(getNullableType(field.type));

function fieldOf({ type }: Scope, name: string): Field | undefined {
  if (Object.hasOwn(META_FIELDS, name)) return META_FIELDS[name];
  return isCompositeType(type) && !isUnionType(type) ? type.getFields()[name] : undefined;
}

function pageSizeOf(node: FieldNode, operation: OperationDefinitionNode): Cost {
  // The resolver refuses a size out of range, with a better message than the cost limit has.
  const sizeOf = (value: unknown): number =>
    typeof value === 'number' ? Math.min(Math.max(value, 0), MAX_PAGE_SIZE) : DEFAULT_PAGE_SIZE;
  const given = node.arguments?.find(({ name }) => name.value === 'first')?.value;
  if (given?.kind !== Kind.VARIABLE) {
    const size = sizeOf(given && valueFromASTUntyped(given));
    return () => size;
  }
  const name = given.name.value;
  const fallback = operation.variableDefinitions?.find(({ variable }) => variable.name.value === name)?.defaultValue;
  const defaultSize = sizeOf(fallback && valueFromASTUntyped(fallback));
  return (variables) => (Object.hasOwn(variables, name) ? sizeOf(variables[name]) : defaultSize);
}

function assumedLength(field: Field, { type, lists }: Scope): number {
  if (!isList(field)) return 1;
  if (type?.name === '__Schema' && field.name === 'types') return TYPE_LIST_SIZE;
  // A list inside itself is a walk round a cycle, which multiplies whatever its real length is.
  return lists.includes(field) ? MAX_PAGE_SIZE : USUAL_LIST_SIZE;
}

/** How many values the answer to a valid operation can hold. Made once for a document, and run for each request. */
export function compileCost(schema: GraphQLSchema, document: DocumentNode, operation: OperationDefinitionNode): Cost {
  const fragments = fragmentsOf(document);

  function costOfField(node: FieldNode, scope: Scope): Cost {
    const field = fieldOf(scope, node.name.value);
    if (!field || !node.selectionSet) return () => 1;
    const ownSize = field.args.some(({ name }) => name === 'first') ? pageSizeOf(node, operation) : undefined;
    const pagedLength = isList(field) ? (ownSize ?? scope.pageSize) : undefined;
    const assumed = assumedLength(field, scope);
    const length = pagedLength ?? ((): number => assumed);
    const inner = costOfSet(node.selectionSet, {
      type: getNamedType(field.type),
      pageSize: isList(field) ? undefined : ownSize,
      lists: isList(field) && !pagedLength ? [...scope.lists, field] : scope.lists,
    });
    return (variables) => 1 + length(variables) * inner(variables);
  }

  function costOfSet({ selections }: SelectionSetNode, scope: Scope): Cost {
    const parts = selections.map((selection) => {
      if (selection.kind === Kind.FIELD) return costOfField(selection, scope);
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value)!;
      const type = fragment.typeCondition ? schema.getType(fragment.typeCondition.name.value) : scope.type;
      return costOfSet(fragment.selectionSet, { ...scope, type });
    });
    return (variables) => parts.reduce((sum, part) => sum + part(variables), 0);
  }

  return costOfSet(operation.selectionSet, { type: schema.getRootType(operation.operation), lists: [] });
}
