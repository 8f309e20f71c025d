import * as z from 'zod';
import { type answerJsonSchema, plainMessages } from '#engine';

type SentAnswer = z.output<typeof answerJsonSchema>;

/**
 * Makes a schema of an answer quick on a large body: zod takes a good part of a second over a
 * megabyte of short rows. Here it is shown only the first bad cell, if there is one.
 */
export function stoppingAtFirstIssue(schema: z.ZodType<SentAnswer>): z.ZodType<SentAnswer> {
  const checked = z.unknown().check(({ value, issues }) => {
    const { excerpt, badRow } = excerptOf(value);
    const { error } = schema.safeParse(excerpt, { error: plainMessages });
    for (const { path, message } of error?.issues ?? []) {
      const isInRow = path[0] === 'rows' && path.length > 1;
      const place = isInRow ? path.with(1, badRow) : path;
      issues.push({ code: 'custom', input: value, path: place, message });
    }
  });
  const described = z.toJSONSchema(schema, { io: 'input', target: 'openapi-3.0' });
  return checked.meta({ ...described }) as z.ZodType<SentAnswer>;
}

function excerptOf(answer: unknown): { excerpt: unknown; badRow: number } {
  if (!isRecord(answer)) return { excerpt: answer, badRow: -1 };
  const excerpt: Record<string, unknown> = { ...answer, fields: firstBadCell(answer.fields) };
  if (!Array.isArray(answer.rows)) return { excerpt, badRow: -1 };
  const badRow = answer.rows.findIndex(
    (row) => !isRecord(row) || !Object.values(row).every(isCell),
  );
  excerpt.rows = badRow === -1 ? [] : [firstBadCell(answer.rows[badRow])];
  return { excerpt, badRow };
}

function firstBadCell(cells: unknown): unknown {
  if (!isRecord(cells)) return cells;
  const key = Object.keys(cells).find((one) => !isCell(cells[one]));
  if (key === undefined) return {};
  const cell = cells[key];
  return { [key]: Array.isArray(cell) ? [cell.find((item) => !isScalar(item))] : cell };
}

function isCell(cell: unknown): boolean {
  return cell === null || (Array.isArray(cell) ? cell.every(isScalar) : isScalar(cell));
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object';
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
