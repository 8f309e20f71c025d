import { Injectable } from '@nestjs/common';
import { AuditService, type Caller, findMember, forgetAddress } from '#accounts';
import { lockRoster, eraseFromBatches } from '#courses';
import { Database, type MemberRow, RequestError, type Transaction, invalid } from '#platform';
import { findAuditTrail } from './audit-trail.js';
import { deleteWork } from './delete-work.js';
import {
  eraseFromAudit,
  eraseFromLti,
  eraseFromWebhooks,
  eraseSignInAttempts,
} from './erase-mentions.js';
import type { Erasure, ErasureRequest } from './privacy.schemas.js';

@Injectable()
export class ErasureService {
  constructor(
    private readonly database: Database,
    private readonly audit: AuditService,
  ) {}

  /**
   * Deletes a student and every mention of them, in one transaction. The database deletes their
   * tokens and links by cascade.
   */
  erase(caller: Caller, courseId: string, id: string, { name }: ErasureRequest): Promise<Erasure> {
    return this.database.$transaction(async (transaction) => {
      await lockRoster(transaction, courseId);
      const student = await findMember(transaction, caller, courseId, id);
      assertConfirmed(student, name);
      await lockStudent(transaction, student);

      const trail = await findAuditTrail(transaction, student);
      const deleted = await deleteWork(transaction, { id });
      await eraseFromAudit(transaction, student, trail);
      await eraseFromWebhooks(transaction, student, trail.aliases);
      await eraseFromLti(transaction, student);
      await eraseFromBatches(transaction, student);
      await eraseSignInAttempts(transaction, student);
      await transaction.member.delete({ where: { id } });
      await forgetAddress(transaction, student.email.toLowerCase());
      await this.audit.record(transaction, caller, {
        courseId,
        action: 'member.erased',
        subjectId: courseId,
        details: deleted,
      });
      return deleted;
    });
  }
}

function assertConfirmed(member: MemberRow, typed: string): void {
  if (member.role !== 'student') {
    throw new RequestError('conflict', 'not-a-student', 'Only a student can be erased.');
  }
  const normalised = (name: string): string =>
    name.normalize('NFKC').replace(/\s+/g, ' ').toLowerCase();
  if (normalised(typed) === normalised(member.name)) return;
  const message = "This is not the student's name, so nothing was erased.";
  throw invalid([{ path: 'name', code: 'wrong-name', message }]);
}

/**
 * Waits for any write about the student to commit, and makes later writes wait until the student is
 * gone. Locks are taken in the same order as elsewhere, to avoid deadlocks. Classmates can still
 * submit meanwhile.
 */
async function lockStudent(transaction: Transaction, { id, courseId }: MemberRow): Promise<void> {
  await transaction.$executeRaw`
    SELECT FROM problem_sets WHERE course_id = ${courseId} ORDER BY id FOR NO KEY UPDATE`;
  await transaction.$executeRaw`SELECT FROM variants WHERE student_id = ${id} FOR UPDATE`;
  await transaction.$executeRaw`SELECT FROM members WHERE id = ${id} FOR UPDATE`;
}
