import * as z from 'zod';
import { type ProblemJson, invalidProblem, listed } from '#engine';
import { findKind } from '#problems';
import type { PromptValues } from './words.schemas.js';

const PLACEHOLDER = /\{\{ *([A-Za-z][\w.-]{0,60}) *\}\}/g;
/** A list may hold thousands of numbers, so this bounds the page that a prompt can fill. */
const MAX_PLACEHOLDERS = 50;

type Scalar = string | number;
type MemberSchema = z.core.JSONSchema.JSONSchema;

/** The name in each `{{name}}` of a prompt. */
export function namesIn(prompt: string): string[] {
  return Array.from(prompt.matchAll(PLACEHOLDER), ([, name = '']) => name);
}

/**
 * All that a prompt can place from a problem of any kind, by name. A list also gives its length,
 * as `weights.count`, and a list of objects gives each member as a list, as `items.value`.
 */
export function promptValues(problem: ProblemJson): PromptValues {
  const values: PromptValues = {};
  if (findKind(problem.kind).holdsAnswer) return values;
  for (const [name, schema] of dataMembersOf(problem.kind)) {
    const value: unknown = problem[name] ?? schema.default;
    if (isScalar(value)) values[name] = String(value);
    else if (Array.isArray(value)) Object.assign(values, listValues(name, value));
    else if (isRecord(value) && Object.values(value).flat().every(isScalar)) {
      const pairs = Object.entries(value).map(
        ([key, entry]) => `${key}: ${Array.isArray(entry) ? tuples([entry]) : String(entry)}`,
      );
      Object.assign(values, listValues(name, pairs));
    }
  }
  return values;
}

/** Throws `InvalidProblem` if the prompt names something that the problem does not have. */
export function checkPrompt(prompt: string, problem: ProblemJson): void {
  const names = namesIn(prompt);
  if (names.length === 0) return;
  if (names.length > MAX_PLACEHOLDERS) {
    throw invalidProblem('prompt', `A prompt can place at most ${MAX_PLACEHOLDERS} values.`);
  }
  const known = Object.keys(promptValues(problem));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const offer = known.length > 0 ? listed(known.map((name) => `{{${name}}}`)) : 'nothing';
  throw invalidProblem(
    'prompt',
    `This problem has no {{${unknown}}}. Its prompt can place ${offer}. For two braces in a formula, write { {${unknown}} }.`,
  );
}

function listValues(name: string, list: readonly unknown[]): PromptValues {
  const count = { [`${name}.count`]: String(list.length) };
  if (list.every(isScalar)) return { [name]: list.join(', '), ...count };
  if (list.every((entry) => Array.isArray(entry) && entry.every(isScalar))) {
    return { [name]: tuples(list), ...count };
  }
  if (!list.every(isRecord)) return {};
  const keys = Object.keys(list[0] ?? {}).filter((key) => list.every((one) => isScalar(one[key])));
  const columns = keys.map((key): [string, string] => [
    `${name}.${key}`,
    list.map((entry) => entry[key]).join(', '),
  ]);
  const rows = list.map((entry) => keys.map((key) => entry[key]));
  return { [name]: tuples(rows), ...Object.fromEntries(columns), ...count };
}

function tuples(rows: readonly unknown[][]): string {
  return rows.map((row) => `(${row.join(', ')})`).join(', ');
}

const membersByKind = new Map<string, [string, MemberSchema][]>();

function dataMembersOf(kind: string): [string, MemberSchema][] {
  let members = membersByKind.get(kind);
  if (!members) {
    const { properties = {} } = z.toJSONSchema(findKind(kind).problemSchema, { io: 'input' });
    members = Object.entries(properties).filter(
      (member): member is [string, MemberSchema] => member[0] !== 'ask' && isData(member[1]),
    );
    membersByKind.set(kind, members);
  }
  return members;
}

/**
 * A choice, such as a layout, is a setting and not one of the student's numbers. A list of anything
 * at all is a tree, which could be written as a list for one student and not for the next.
 */
function isData(schema: unknown): boolean {
  if (!isRecord(schema) || Object.keys(schema).length === 0 || schema.enum) return false;
  return !isRecord(schema.items) || isData(schema.items);
}

function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'number';
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
