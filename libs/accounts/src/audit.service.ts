import { Injectable } from '@nestjs/common';
import { NIL, v7 as uuid } from 'uuid';
import * as z from 'zod';
import {
  Database,
  type Page,
  type Transaction,
  orderedPageQuerySchema,
  pageArguments,
  parseStoredJson,
  toPage,
  mapInSteps,
} from '#platform';
import { type Principal, isMember } from './caller.js';

export const auditEntrySchema = z
  .object({
    id: z.uuid(),
    at: z.iso.datetime(),
    actorId: z.uuid().nullable().describe('The member who acted; null for the administrator.'),
    actorName: z.string(),
    action: z.string().describe('Such as member.added or grade.overridden'),
    subjectId: z.uuid().describe('What was acted on'),
    details: z.record(z.string(), z.unknown()).describe('What changed; it depends on the action'),
  })
  .meta({ id: 'AuditEntry' });
export type AuditEntry = z.output<typeof auditEntrySchema>;

export const auditQuerySchema = orderedPageQuerySchema.extend({
  subjectId: z.uuid().optional(),
});
export type AuditQuery = z.output<typeof auditQuerySchema>;

interface Change {
  /** Null for what belongs to no course, such as an account or an LMS. */
  courseId: string | null;
  action: `${string}.${string}`;
  subjectId: string;
  /**
   * Include names as well as ids, so that the entry still makes sense after a rename or a deletion.
   */
  details?: object;
}

/** Spread this into a change whose subject has no UUID and no course, such as a signing key. */
export const NO_SUBJECT = { courseId: null, subjectId: NIL };

@Injectable()
export class AuditService {
  constructor(private readonly database: Database) {}

  /**
   * Pass the transaction that makes the change, so that the change and its entry commit together.
   */
  async record(transaction: Transaction, actor: Principal, change: Change): Promise<void> {
    const data = { ...columnsOf(actor, change), actorName: actor.name };
    await transaction.auditEntry.createMany({ data });
  }

  /** Uses raw SQL, because Prisma holds up other requests while it checks a whole class's rows. */
  async recordAll(transaction: Transaction, actor: Principal, changes: Change[]): Promise<void> {
    const rows = await mapInSteps(changes, (change) =>
      JSON.stringify({ id: uuid(), ...columnsOf(actor, change) }),
    );
    await transaction.$executeRaw`
      INSERT INTO audit_entries (id, course_id, actor_id, action, subject_id, details, actor_name, at)
      SELECT *, ${actor.name}::text, ${new Date()}::timestamp
      FROM json_to_recordset(${`[${rows.join()}]`}::text::json)
        AS (id uuid, "courseId" uuid, "actorId" uuid, action text, "subjectId" uuid, details text)`;
  }

  async list(courseId: string | null, query: AuditQuery): Promise<Page<AuditEntry>> {
    const rows = await this.database.auditEntry.findMany({
      ...pageArguments(query, { courseId, subjectId: query.subjectId }),
      omit: { courseId: true },
    });
    return toPage(
      query,
      rows.map((row) => ({
        ...row,
        at: row.at.toISOString(),
        details: parseStoredJson<AuditEntry['details']>(row.details ?? '{}'),
      })),
    );
  }
}

/**
 * Lists the properties that changed, as in `{ name: { from: 'A', to: 'B' } }`. A property that is
 * undefined in `after` counts as unchanged.
 */
export function changedFields<Shape extends object>(
  before: Shape,
  after: Partial<Shape>,
): Partial<Record<keyof Shape, { from: unknown; to: unknown }>> {
  const changes: ReturnType<typeof changedFields<Shape>> = {};
  for (const key of Object.keys(after) as (keyof Shape)[]) {
    const [from, to] = [before[key], after[key]];
    if (to !== undefined && JSON.stringify(from) !== JSON.stringify(to))
      changes[key] = { from, to };
  }
  return changes;
}

function columnsOf(
  actor: Principal,
  change: Change,
): Omit<Change, 'details'> & { details?: string; actorId: string | null } {
  return {
    ...change,
    details: change.details && JSON.stringify(change.details),
    actorId: isMember(actor) && actor.courseId === change.courseId ? actor.memberId : null,
  };
}
