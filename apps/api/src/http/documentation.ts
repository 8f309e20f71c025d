import type { INestApplication } from '@nestjs/common';
import {
  DocumentBuilder,
  type OpenAPIObject,
  type SchemaObject,
  SwaggerModule,
} from '@nestjs/swagger';
import * as z from 'zod';
import { type Settings, packageVersion } from '#platform';
import { problemDetailsSchema } from './problem-details.js';

/** Converts a zod schema to OpenAPI, for the places where Nest does not do so itself. */
export function toOpenApi(schema: z.ZodType): SchemaObject {
  return z.toJSONSchema(schema, { target: 'openapi-3.0' }) as SchemaObject;
}

export function serveDocumentation(app: INestApplication, settings: Settings): void {
  // Built on the first request, which keeps it out of the start-up time.
  SwaggerModule.setup('docs', app, () => describeApi(app, settings.publicUrl), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Stepmark API',
    // Swagger UI would otherwise send the document's address to an outside validator.
    swaggerOptions: { validatorUrl: null },
  });
}

export function describeApi(app: INestApplication, publicUrl?: string): OpenAPIObject {
  const builder = new DocumentBuilder()
    .setTitle('Stepmark')
    .setVersion(packageVersion())
    .setDescription(
      'Gives each student their own problems, and marks their answers row by row. Press Authorize and paste a token to try a route.',
    )
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token' });
  if (publicUrl) builder.addServer(publicUrl);

  const document = SwaggerModule.createDocument(app, builder.build());
  const schemas = {
    ...document.components?.schemas,
    ProblemDetails: toOpenApi(problemDetailsSchema),
  };
  return { ...document, components: { ...document.components, schemas } };
}
