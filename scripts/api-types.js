// Writes the web app's types of the API, from the OpenAPI document of the built server.
import { mkdirSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import { openApiDocument } from '../dist/apps/api/src/openapi-document.js';

const PREFIX = '/api/v1';
const FOLDER = new URL('../apps/web/src/generated/', import.meta.url);

const document = await openApiDocument();
const paths = Object.entries(document.paths)
  .filter(([path]) => path.startsWith(PREFIX))
  .map(([path, methods]) => [path.slice(PREFIX.length), methods]);
const types = await openapiTS(JSON.stringify({ ...document, paths: Object.fromEntries(paths) }), {
  defaultNonNullable: false,
});

mkdirSync(FOLDER, { recursive: true });
writeFileSync(new URL('api.d.ts', FOLDER), astToString(types));
