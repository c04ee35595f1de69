import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { CodegenConfig } from '@graphql-codegen/cli';

/** A feature's mappers.ts exports `ThingMapper` for the object that stands behind the GraphQL type `Thing`. */
const mappers = Object.fromEntries(
  readdirSync('src/features')
    .filter((feature) => existsSync(`src/features/${feature}/mappers.ts`))
    .flatMap((feature) =>
      [
        ...readFileSync(`src/features/${feature}/mappers.ts`, 'utf8').matchAll(
          /export (?:type|interface) (\w+)Mapper\b/g,
        ),
      ].map(([, type]) => [type, `../features/${feature}/mappers.js#${type}Mapper`]),
    ),
);

const shared = { useTypeImports: true, enumsAsTypes: true, strictScalars: true };

const config: CodegenConfig = {
  schema: 'schema/*.graphql',
  emitLegacyCommonJSImports: false,
  ignoreNoDocuments: true,
  generates: {
    'src/generated/graphql.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        ...shared,
        mappers,
        useIndexSignature: true,
        contextType: '../platform/api/context.js#Context',
        scalars: { Date: 'Date', DateTime: 'Date', GeoJSON: 'geojson#GeoJSON', JSON: 'unknown' },
      },
    },
    'src/web/generated/': {
      preset: 'client',
      documents: ['src/web/**/*.{ts,tsx}', '!src/web/generated/**'],
      presetConfig: { fragmentMasking: false },
      config: {
        ...shared,
        // Operations stay strings, which keeps graphql-js out of the bundle.
        documentMode: 'string',
        scalars: {
          ID: 'string',
          Date: 'string',
          DateTime: 'string',
          GeoJSON: 'geojson#GeoJSON',
          JSON: 'unknown',
        },
      },
    },
  },
};

export default config;
