import { Injectable } from '@nestjs/common';
import { type Caller, type CourseMember, personOf } from '#accounts';
import {
  type DraftAnswer,
  VariantService,
  assertMayTakeHelp,
  changeSet,
  findVariant,
  helpTypeSchema,
  loadStudentTerms,
  markSeen,
} from '#courses';
import { type Comparison, roundTo } from '#engine';
import {
  Database,
  type Page,
  type PageQuery,
  type ProblemSet,
  RequestError,
  ThreadPool,
  invalid,
  pageArguments,
  toPage,
} from '#platform';
import type { Help, HelpRequest, HelpTaken } from './help.schemas.js';
import { COMPARE, FIND_HELP, type FoundHelp } from './help.work.js';

/** For one student and problem, over all its variants. With the length below, it bounds storage. */
const MAX_PIECES = 1000;
const MAX_STORED_CHARACTERS = 2000;

type Charge = Pick<Help, 'cost' | 'helpCost'>;

/** Checks rows and gives hints, and in a graded set keeps a record of them and of their cost. */
@Injectable()
export class HelpService {
  constructor(
    private readonly database: Database,
    private readonly variants: VariantService,
    private readonly threads: ThreadPool,
  ) {}

  async give(student: CourseMember, variantId: string, request: HelpRequest): Promise<Help> {
    const { type, row, answer } = request;
    const variant = await findVariant(this.database, student, variantId);
    const { set } = variant.setProblem;
    const terms = await loadStudentTerms(this.database, set, variant.studentId);
    assertMayTakeHelp(type, set, variant, terms);
    agreedCost(set, request);
    await markSeen(this.database, set);
    const found = await this.threads.for(personOf(student))(FIND_HELP, {
      type,
      row,
      problem: variant.problem,
      body: bodyOf(type === 'rule' ? { rows: [] } : answer),
      stopsAtFirstMistake: !set.isPractice && set.feedback === 'first-wrong-row',
    });
    if (!found) {
      const message = `Row ${row} is empty, so there is nothing to check.`;
      throw invalid([{ path: 'row', code: 'invalid', message }]);
    }
    const charge = set.isPractice
      ? { cost: 0, helpCost: 0 }
      : await this.record(student, set.id, variantId, request, found);
    return { check: found.check, hint: found.hint, ...charge };
  }

  /** The help taken with all the student's variants of this problem, oldest first. */
  async list(caller: Caller, variantId: string, query: PageQuery): Promise<Page<HelpTaken>> {
    const { studentId, setProblemId } = await findVariant(this.database, caller, variantId);
    const rows = await this.database.helpTaken.findMany({
      ...pageArguments(query, { variant: { studentId, setProblemId } }),
      omit: { digest: true },
    });
    return toPage(
      query,
      rows.map((row) => ({
        ...row,
        type: helpTypeSchema.parse(row.type),
        takenAt: row.takenAt.toISOString(),
      })),
    );
  }

  /** It gives the next right step away, so it is for those who may read the solution. */
  compare(caller: Caller, variantId: string, answer: DraftAnswer): Promise<Comparison> {
    const run = this.threads.for(personOf(caller));
    return this.variants.withSolution(caller, variantId, ({ problem, reference }) =>
      run(COMPARE, { problem, reference, body: bodyOf(answer) }),
    );
  }

  /**
   * The cost commits before the help is sent, and a hand-in reads it only once the whole answer has
   * arrived. So no answer that could have used the help escapes its cost, in whatever order the
   * requests began. The set's lock keeps new numbers and corrections from passing the cost by.
   */
  private record(
    student: CourseMember,
    setId: string,
    variantId: string,
    request: HelpRequest,
    { check, hint, digest }: FoundHelp,
  ): Promise<Charge> {
    return changeSet(this.database, student, setId, async (transaction, set) => {
      const variant = await transaction.variant.findUniqueOrThrow({
        where: { id: variantId },
        omit: { problem: true, sheet: true, reference: true },
      });
      const { studentId, setProblemId } = variant;
      const terms = await loadStudentTerms(transaction, set, studentId);
      assertMayTakeHelp(request.type, set, variant, terms);
      const cost = agreedCost(set, request);
      if (variant.helpCount >= MAX_PIECES) {
        const message = 'You have had all the help that one problem gives. Please ask the staff.';
        throw new RequestError('conflict', 'no-help-left', message);
      }

      const { row, text = [] } = check ?? hint ?? {};
      const shortened = [...text.join('\n')].slice(0, MAX_STORED_CHARACTERS).join('');
      const { count } = await transaction.helpTaken.createMany({
        data: [{ variantId, type: request.type, digest, row, text: shortened, cost }],
        skipDuplicates: true,
      });
      if (count === 0) return { cost: 0, helpCost: variant.helpCost };
      const helpCost = Math.min(1, roundTo(12, variant.helpCost + cost));
      // A variant that a correction has retired may still take an answer, so it pays too.
      await transaction.variant.updateMany({
        where: { studentId, setProblemId },
        data: { helpCost, helpCount: variant.helpCount + 1 },
      });
      return { cost, helpCost };
    });
  }
}

/** Nobody pays a cost that they were not shown, as when staff have just raised it. */
function agreedCost(set: Pick<ProblemSet, 'helpCost'>, { type, maxCost }: HelpRequest): number {
  const cost = type === 'rule' ? 0 : set.helpCost;
  if (cost <= maxCost) return cost;
  const message = `This help costs ${roundTo(2, cost * 100)}% of the problem's score. Ask again if you agree to that.`;
  throw new RequestError('conflict', 'cost-not-agreed', message);
}

function bodyOf({ rows, fields = {} }: DraftAnswer): Uint8Array {
  const cells = [...rows, fields].flatMap((row) => Object.values(row));
  const isBlank = cells.every((cell) => String(cell ?? '').trim() === '');
  return Buffer.from(isBlank ? '' : JSON.stringify({ rows, fields }));
}
