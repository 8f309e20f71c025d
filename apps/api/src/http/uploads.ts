import { Busboy } from '@fastify/busboy';
import type { ApiOperationOptions } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { SentFile } from '#grading';
import { MAX_ANSWER_BYTES } from '#intake';
import { RequestError, errorMessage } from '#platform';
import { FORM_BYTES, isMultipart } from './raw-requests.js';

export const ANSWER_BODY_LIMIT = MAX_ANSWER_BYTES + FORM_BYTES;
const MAX_PARTS = 20;

interface Part {
  isFile: boolean;
  chunks: Buffer[];
}

/** Documents a body that `uploadedBytes` reads. */
export function fileBody(
  description: string,
  otherTypes: object = {},
): ApiOperationOptions['requestBody'] {
  const file = { type: 'string', format: 'binary' };
  const content = {
    ...otherTypes,
    'text/plain': { schema: { type: 'string' } },
    'application/octet-stream': { schema: file },
    'multipart/form-data': { schema: { type: 'object', properties: { file } } },
  };
  return { required: true, description, content };
}

/**
 * Returns the bytes that the caller uploaded. That is the whole body, unless it is a multipart
 * form: then it is the form's only file or, if it has no file, its only field.
 */
export async function uploadedBytes({
  body,
  headers,
}: FastifyRequest): Promise<Buffer<ArrayBuffer>> {
  const bytes = (body ?? Buffer.alloc(0)) as Buffer<ArrayBuffer>;
  const contentType = headers['content-type'] ?? '';
  if (!isMultipart(contentType)) return bytes;

  const parts = await readParts(bytes, contentType).catch((error: unknown) => {
    throw new RequestError(
      'malformed',
      'bad-upload',
      `The upload cannot be read: ${errorMessage(error)}`,
    );
  });
  // A browser sends an empty part for a file input in which no file was chosen.
  const filled = parts.filter(({ chunks }) => chunks.some((chunk) => chunk.length > 0));
  const files = filled.filter(({ isFile }) => isFile);
  const candidates = files.length > 0 ? files : filled;
  if (candidates.length > 1) {
    throw new RequestError(
      'invalid',
      'several-parts',
      `Upload one file; this form has ${candidates.length}.`,
    );
  }
  const chunks = candidates[0]?.chunks ?? [];
  const length = chunks.reduce((total, chunk) => total + chunk.length, 0);
  if (length <= bytes.length / 2) return Buffer.concat(chunks);
  // A file that is most of the body is moved to its start, so that it is not in memory twice.
  chunks.reduce((end, chunk) => end + chunk.copy(bytes, end), 0);
  return bytes.subarray(0, length);
}

/** The same, for a route with `takesAnswer`. */
export async function uploadedAnswer(request: FastifyRequest): Promise<SentFile> {
  const { refusal } = request;
  return { body: refusal ? Buffer.alloc(0) : await uploadedBytes(request), refusal };
}

function readParts(body: Buffer, contentType: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const headers = { 'content-type': contentType };
    // Treating text fields as files stops Busboy from decoding them, so we get their exact bytes.
    Busboy({ headers, limits: { parts: MAX_PARTS }, isPartAFile: () => true })
      .on('file', (_field, stream, filename: string | undefined) => {
        const chunks: Buffer[] = [];
        parts.push({ isFile: filename !== undefined, chunks });
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
      })
      .on('partsLimit', () => reject(new Error(`it has over ${MAX_PARTS} parts`)))
      .on('error', reject)
      .on('finish', () => resolve(parts))
      .end(body);
  });
}

export function idempotencyKey({ headers }: FastifyRequest): string | null {
  const key = headers['idempotency-key'];
  if (key === undefined || key === '') return null;
  if (typeof key === 'string' && key.length <= 255) return key;
  throw new RequestError(
    'malformed',
    'bad-idempotency-key',
    'An Idempotency-Key has at most 255 characters.',
  );
}
