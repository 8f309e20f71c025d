import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import { DAY, Database, HOUR, MINUTE, type Transaction, fromNow } from '#platform';
import { changeAssignment, localSetId } from '../launch/bind-assignment.js';
import { SCOPE } from '../lti-constants.js';
import type { AssignmentRow, ContextRow } from '../rows.js';
import { LmsFailure } from '../services/lms-failure.js';
import { isSameColumn } from '../services/service-urls.js';
import { type GradedSet, type Gradebook, type LineItem, LineItems } from './line-items.js';

const SEARCH_INTERVAL = 6 * HOUR;
const SEARCH_AFTER_FAILURE = 5 * MINUTE;

/** Whether nobody has launched from this LMS course for a month. */
export function isIdle({ launchedAt }: ContextRow): boolean {
  return launchedAt < fromNow(-30 * DAY);
}

/** Whether a teacher has picked the set for a link that the LMS has not been seen to save. */
export function isUnsaved({ linkId, lineItemUrl, needsColumn }: AssignmentRow): boolean {
  return linkId === null && lineItemUrl === null && !needsColumn;
}

/** Keeps track of which grade columns an LMS course has, and which set each of them shows. */
@Injectable()
export class GradeColumns {
  constructor(
    private readonly database: Database,
    private readonly lineItems: LineItems,
  ) {}

  async searchRegularly(gradebook: Gradebook): Promise<void> {
    const { context } = gradebook;
    let wait = SEARCH_INTERVAL;
    try {
      await this.search(gradebook);
    } catch (error) {
      if (!(error instanceof LmsFailure)) throw error;
      if (!error.isPermanent) wait = SEARCH_AFTER_FAILURE;
    }
    // The update is skipped if a launch has asked for another search in the meantime.
    await this.database.ltiContext.updateMany({
      where: { id: context.id, searchAt: context.searchAt },
      data: { searchAt: isIdle(context) ? null : fromNow(wait) },
    });
  }

  /** Reads an assignment's column, and returns the assignment as it is after that. */
  async refresh(gradebook: Gradebook, id: string, url: string): Promise<AssignmentRow | null> {
    const item = await this.lineItems.read(gradebook, url);
    return this.withAssignments(gradebook.context, async (transaction, rows) => {
      const row = rows.find((one) => one.id === id && one.lineItemUrl === url) ?? null;
      return row && item ? noteColumn(transaction, gradebook.context, row, item) : row;
    });
  }

  /**
   * Gives a column to an assignment that has none, or returns a note on why it cannot. It searches
   * before it creates, because creating twice would make two columns.
   */
  async findOrCreate(gradebook: Gradebook, id: string, set: GradedSet): Promise<string | null> {
    const { context } = gradebook;
    const { lineItemsUrl, scopes } = context;
    if (!lineItemsUrl || !(await this.search(gradebook))) {
      return 'The LMS gives this link no grade column.';
    }
    const rows = await this.database.ltiAssignment.findMany({
      where: { contextId: context.id, setId: set.id },
    });
    const row = rows.find((one) => one.id === id);
    if (!row || row.lineItemUrl) return null;
    if (isUnsaved(row)) return 'The link is not saved in the LMS yet.';
    if (rows.some(getsGrades)) return "The set's grades go to the column of another link.";
    if (!scopes.includes(SCOPE.lineItems)) {
      return 'The link has no grade column, and Stepmark is not allowed to add one.';
    }
    const item = await this.lineItems.create(gradebook, lineItemsUrl, set);
    await this.withAssignments(context, async (transaction, current) => {
      const waiting = current.find((one) => one.id === id && !one.lineItemUrl);
      if (waiting) await changeAssignment(transaction, waiting, columnOf(item));
    });
    return null;
  }

  /**
   * Lists the LMS course's columns, which finds those whose links nobody has opened. Returns false
   * if the LMS does not allow it.
   */
  private async search(gradebook: Gradebook): Promise<boolean> {
    const { context } = gradebook;
    const items = await this.lineItems.list(gradebook);
    if (!items) return false;
    // Where a link has several columns, it takes the one that was made for a set.
    const ordered = items.toSorted((a, b) => Number(!setNamedBy(a)) - Number(!setNamedBy(b)));
    const lacksColumn = ({ lineItemUrl }: AssignmentRow): boolean =>
      !items.some(({ id }) => isSameColumn(lineItemUrl, id));
    for (const item of ordered) {
      await this.withAssignments(context, async (transaction, rows) => {
        const known = rows.find((row) => isSameColumn(row.lineItemUrl, item.id));
        if (known) await noteColumn(transaction, context, known, item);
        else await adoptColumn(transaction, context, rows.filter(lacksColumn), item);
      });
    }
    // A column that is not listed has probably been deleted. Its own check finds out.
    const { ltiAssignment } = this.database;
    const where = { contextId: context.id, stop: null, lineItemUrl: { not: null } };
    for (const row of await ltiAssignment.findMany({ where })) {
      if (!lacksColumn(row)) continue;
      await ltiAssignment.updateMany({ where: { id: row.id }, data: { checkAt: new Date() } });
    }
    return true;
  }

  /** Takes the lock under which a launch creates an assignment, so that no column gets two. */
  private withAssignments<Outcome>(
    { id }: ContextRow,
    work: (transaction: Transaction, rows: AssignmentRow[]) => Promise<Outcome>,
  ): Promise<Outcome> {
    return this.database.$transaction(async (transaction) => {
      await transaction.$executeRaw`SELECT FROM lti_contexts WHERE id = ${id} FOR NO KEY UPDATE`;
      const rows = await transaction.ltiAssignment.findMany({
        where: { contextId: id },
        orderBy: { id: 'asc' },
      });
      return work(transaction, rows);
    });
  }
}

/** Whether an assignment has a column in the LMS that is meant to get its set's grades. */
export function getsGrades({ lineItemUrl, stop, isOff }: AssignmentRow): boolean {
  return lineItemUrl !== null && stop !== 'column_gone' && !isOff;
}

function setNamedBy({ resourceId }: LineItem): string | undefined {
  return z.uuid().toLowerCase().safeParse(resourceId).data;
}

function factsOf(item: LineItem): Partial<AssignmentRow> {
  return {
    columnLabel: item.label ?? null,
    columnMaximum: item.scoreMaximum ?? null,
    columnResourceId: item.resourceId ?? null,
    columnLinkId: item.resourceLinkId ?? null,
    columnDueAt: item.endDateTime ?? null,
    columnReadAt: new Date(),
  };
}

function columnOf(item: LineItem): Partial<AssignmentRow> {
  return { ...factsOf(item), lineItemUrl: item.id };
}

/**
 * Stores what the LMS says of an assignment's column. When a teacher picks another set for a Moodle
 * activity, the column keeps its address and its grades, and only its resource id tells.
 */
async function noteColumn(
  transaction: Transaction,
  { id: contextId, courseId }: ContextRow,
  row: AssignmentRow,
  item: LineItem,
): Promise<AssignmentRow> {
  const data = factsOf(item);
  const namedSetId = setNamedBy(item);
  if (namedSetId && item.resourceId !== row.columnResourceId) {
    const { count: picks } = await transaction.ltiAssignment.deleteMany({
      where: { contextId, namedSetId, linkId: null, lineItemUrl: null, needsColumn: false },
    });
    // At a column's first reading there is no earlier id, and the link may name another set on
    // purpose. Then only a teacher's recent pick shows that the set was changed.
    if (namedSetId !== row.namedSetId && (row.columnReadAt || picks > 0)) {
      const setId = await localSetId(transaction, courseId, namedSetId);
      Object.assign(data, { namedSetId, setId, title: item.label ?? row.title });
      return changeAssignment(transaction, row, data);
    }
  }
  const isRescaled = row.columnReadAt !== null && data.columnMaximum !== row.columnMaximum;
  return transaction.ltiAssignment.update({
    where: { id: row.id },
    data: { ...data, ...(isRescaled && { checkAt: new Date() }) },
  });
}

/**
 * Gives a column that no assignment holds to the one that waits for it, or else to a new one. In a
 * copied course, the column names the original's set.
 */
async function adoptColumn(
  transaction: Transaction,
  { id: contextId, courseId }: ContextRow,
  withoutColumn: AssignmentRow[],
  item: LineItem,
): Promise<void> {
  const namedSetId = setNamedBy(item);
  const setId = namedSetId && (await localSetId(transaction, courseId, namedSetId));
  const { resourceLinkId } = item;
  // One that never had a column goes before one that has lost its own.
  const lacking = withoutColumn.toSorted((a, b) => Number(!b.lineItemUrl) - Number(!a.lineItemUrl));
  const waiting =
    lacking.find((row) => (row.linkId ?? row.columnLinkId) === resourceLinkId) ??
    lacking.find((row) => setId && row.setId === setId && !(row.linkId && resourceLinkId));
  if (waiting) {
    await changeAssignment(transaction, waiting, columnOf(item));
  } else if (setId) {
    const title = item.label ?? 'Untitled link';
    await transaction.ltiAssignment.create({
      data: { ...columnOf(item), contextId, title, namedSetId, setId, checkAt: new Date() },
    });
  }
}
