// Records the GraphQL schema that later releases must not break. Run it, after a build, when a release is made.
import { writeFileSync } from 'node:fs';
import { buildSchema, lexicographicSortSchema, parse, print, printSchema, visit } from 'graphql';
import { packagePath } from '../dist/base/package-path.js';
import { readTypeDefinitions } from '../dist/server/graphql/schema.js';

const schema = lexicographicSortSchema(buildSchema(readTypeDefinitions().join('\n')));
const undescribed = visit(parse(printSchema(schema)), { leave: (node) => ({ ...node, description: undefined }) });
writeFileSync(packagePath('test/fixtures/released-schema.graphql'), `${print(undescribed)}\n`);
