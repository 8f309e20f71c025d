// Rewrites the committed OpenAPI document from the built server.
import { writeFileSync } from 'node:fs';
import { openApiDocument } from '../dist/apps/api/src/openapi-document.js';

const text = `${JSON.stringify(await openApiDocument(), null, 2)}\n`;
writeFileSync(new URL('../docs/openapi.json', import.meta.url), text);
