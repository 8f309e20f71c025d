import { Injectable } from '@nestjs/common';
import type { Caller } from '#accounts';
import { Database, RequestError, type Transaction, notFound } from '#platform';
import { mustAsk } from '../passback/differences.js';
import { changeScores, replaceScores, requeued } from '../passback/queue-scores.js';
import type { AssignmentRow } from '../rows.js';
import { AssignmentService } from './assignment.service.js';
import {
  type ColumnWarning,
  WITH_ASSIGNMENTS,
  isDifference,
  warningsOf,
} from './column-warnings.js';
import type { Resolution } from './connection.schemas.js';
import { tallyScores } from './describe-sections.js';
import { resendScores, restart, scoresOf } from './restart.js';
import { SectionService } from './section.service.js';

/** Carries out the action that an instructor has chosen for a warning about a grade column. */
@Injectable()
export class ResolveService {
  constructor(
    private readonly database: Database,
    private readonly assignments: AssignmentService,
    private readonly sections: SectionService,
  ) {}

  async resolve(caller: Caller, courseId: string, id: string, chosen: Resolution): Promise<void> {
    const assignment = await this.assignments.find(caller, courseId, id);
    const { contextId } = assignment;
    const warning = await this.findWarning(assignment, chosen);
    if (chosen.action === 'forget') return this.assignments.remove(caller, courseId, id);
    if (chosen.action === 'new-term') return this.sections.endTerm(caller, courseId, contextId);
    await this.database.$transaction(async (transaction) => {
      await apply(transaction, assignment, warning, chosen);
      await this.assignments.recordAudit(
        transaction,
        caller,
        courseId,
        assignment,
        'resolved',
        chosen,
      );
    });
    if (warning.code === 'grades-gone') {
      // The roster was left alone while the course looked reset.
      const where = { id: contextId, rosterUrl: { not: null } };
      await this.database.ltiContext.updateMany({ where, data: { syncAt: new Date() } });
    }
  }

  private async findWarning(
    { id, contextId }: AssignmentRow,
    { warning: code, action, studentId }: Resolution,
  ): Promise<ColumnWarning> {
    const section = await this.database.ltiContext.findUnique({
      where: { id: contextId },
      include: WITH_ASSIGNMENTS,
    });
    const assignment = section?.assignments.find((one) => one.id === id);
    if (!section || !assignment) throw notFound();
    const tallies = await tallyScores(this.database, { id });
    const warning = warningsOf(section, assignment, tallies(id)).find((one) => one.code === code);
    if (!warning) throw new RequestError('conflict', 'no-warning', 'This warning no longer holds.');
    if (!warning.actions.includes(action)) {
      const message = `This warning offers only: ${warning.actions.join(', ')}.`;
      throw new RequestError('invalid', 'not-offered', message);
    }
    if (studentId) {
      const where = isDifference(code) && { ...scoresOf(id, studentId), difference: code };
      if (!where || (await this.database.ltiScore.count({ where })) === 0) {
        throw new RequestError('conflict', 'no-warning', 'This warning is not about that student.');
      }
    }
    return warning;
  }
}

async function apply(
  transaction: Transaction,
  assignment: AssignmentRow,
  { code, facts }: ColumnWarning,
  { action, studentId }: Resolution,
): Promise<void> {
  const { id, contextId, setId } = assignment;
  const { ltiAssignment } = transaction;
  if (isDifference(code)) {
    const where = { ...scoresOf(id, studentId), difference: code, isKept: false };
    // Putting a scale or a time right is no leave to replace what a teacher has entered since.
    const resent = { ...requeued(), mayOverwrite: mustAsk(code) };
    await changeScores(transaction, where, action === 'keep' ? { isKept: true } : resent);
  } else if (action === 'keep' && facts) {
    // Two columns of one set each carry the warning, and one answer settles both.
    const where = code === 'doubled' ? { contextId, setId } : { id };
    await ltiAssignment.updateMany({ where, data: { acceptedWarnings: { push: facts } } });
  } else if (action === 'turn-off') {
    await replaceScores(transaction, id);
    await ltiAssignment.update({ where: { id }, data: { isOff: true, stop: null } });
  } else {
    const unsent = { OR: [{ status: 'failed' as const }, { status: 'pending' as const }] };
    await resendScores(transaction, { ...scoresOf(id), ...unsent }, false);
    await restart(transaction, assignment);
  }
}
