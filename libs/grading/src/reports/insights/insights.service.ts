import { Injectable } from '@nestjs/common';
import type { Caller } from '#accounts';
import { findSet, firstRevisionOfKind, outlineOf } from '#courses';
import type { Grade, Sheet } from '#engine';
import {
  Database,
  Prisma,
  type RowSize,
  type SetProblem,
  notFound,
  parseStoredJson,
} from '#platform';
import { findKind } from '#problems';
import { loadInBatches } from '../load-in-batches.js';
import { MistakeTally, mistakesIn } from './mistake-tally.js';
import type {
  Attempt,
  Insights,
  MistakeQuery,
  ProblemInsights,
  StudentWithMistake,
} from './insights.schemas.js';
import { correlation, summariseScores } from './statistics.js';

/**
 * Which attempt a report looks at. This is not the set's best-or-last rule: insights are about what
 * students understood, so late credit and overrides are ignored.
 */
const ORDER: Record<Attempt, string> = {
  first: 's.received_at, s.id',
  best: 's.score DESC, s.received_at, s.id',
  last: 's.received_at DESC, s.id DESC',
};

/** The one submission of a student's that the report uses for a problem. */
interface ChosenSubmission extends RowSize {
  studentId: string;
  name: string;
  variantId: string;
  score: number;
}

interface StoredGrade {
  id: string;
  grade: string;
}

@Injectable()
export class InsightsService {
  constructor(private readonly database: Database) {}

  async read(caller: Caller, setId: string, attempt: Attempt): Promise<Insights> {
    const set = await findSet(this.database, caller, setId);
    const answered: [SetProblem, ChosenSubmission[]][] = [];
    const totals = new Map<string, number>();
    for (const problem of set.problems) {
      const chosen = await this.chooseSubmissions(problem, attempt);
      answered.push([problem, chosen]);
      for (const { studentId, score } of chosen) {
        totals.set(studentId, (totals.get(studentId) ?? 0) + pointsFor(problem, score));
      }
    }

    const problems: ProblemInsights[] = [];
    for (const [problem, chosen] of answered) {
      const scores = chosen.map(({ score }) => score);
      const pointsOnOtherProblems = chosen.map(
        ({ studentId, score }) => (totals.get(studentId) ?? 0) - pointsFor(problem, score),
      );
      const { firstErrors, misconceptions } = await this.tallyMistakes(problem, chosen);
      problems.push({
        ...outlineOf(problem),
        ...summariseScores(scores),
        discrimination: correlation(scores, pointsOnOtherProblems),
        firstErrors,
        misconceptions,
      });
    }
    const students = await this.database.member.count({
      where: {
        courseId: set.courseId,
        role: 'student',
        droppedAt: null,
        setGrades: { none: { setId, isExcused: true } },
      },
    });
    const { id: problemSetId, title } = set;
    return { problemSetId, title, attempt, students, attempted: totals.size, problems };
  }

  /** The students who lost marks on a problem, or those of them behind one count of `read`. */
  async listStudents(
    caller: Caller,
    setId: string,
    position: number,
    { attempt, code, row, field }: MistakeQuery,
  ): Promise<StudentWithMistake[]> {
    const set = await findSet(this.database, caller, setId);
    const problem = set.problems.find((one) => one.position === position);
    if (!problem) throw notFound();
    const chosen = await this.chooseSubmissions(problem, attempt);
    const ids = new Set<string>();
    for await (const { id, grade } of this.gradesWithMistakes(chosen)) {
      const found = mistakesIn(parseStoredJson<Grade>(grade));
      const isAtPlace = found.row === (row ?? found.row) && found.field === (field ?? found.field);
      if (isAtPlace && (code === undefined || found.messages.has(code))) ids.add(id);
    }
    return chosen
      .filter(({ id }) => ids.has(id))
      .map(({ id, studentId, name, variantId, score }) => {
        return { studentId, name, variantId, submissionId: id, score };
      });
  }

  /** After a correction, answers to the old problem are left out if they are void or of another kind. */
  private async chooseSubmissions(
    problem: SetProblem,
    attempt: Attempt,
  ): Promise<ChosenSubmission[]> {
    const firstRevision = await firstRevisionOfKind(this.database, problem);
    return this.database.$queryRaw<ChosenSubmission[]>`
      SELECT DISTINCT ON (v.student_id) s.id, v.student_id AS "studentId", s.score,
        m.name, v.id AS "variantId", octet_length(s.grade) AS bytes
      FROM variants v
      JOIN members m ON m.id = v.student_id AND m.role = 'student' AND m.dropped_at IS NULL
      JOIN submissions s ON s.variant_id = v.id AND s.grade IS NOT NULL
      WHERE v.set_problem_id = ${problem.id} AND v.revision >= ${firstRevision} AND NOT v.is_void
        AND v.student_id NOT IN (SELECT student_id FROM set_grades WHERE set_id = ${problem.setId} AND is_excused)
      ORDER BY v.student_id, ${Prisma.raw(ORDER[attempt])}`;
  }

  private async tallyMistakes(
    { id, kind, revision }: SetProblem,
    chosen: readonly ChosenSubmission[],
  ): Promise<MistakeTally> {
    const sample = await this.database.variant.findFirst({
      where: { setProblemId: id, revision },
      select: { sheet: true },
    });
    const fields = sample ? parseStoredJson<Sheet>(sample.sheet).fields : [];
    const mistakes = new MistakeTally(findKind(kind).codes, fields);
    for await (const { grade } of this.gradesWithMistakes(chosen)) {
      mistakes.add(parseStoredJson<Grade>(grade));
    }
    return mistakes;
  }

  private gradesWithMistakes(chosen: readonly ChosenSubmission[]): AsyncGenerator<StoredGrade> {
    return loadInBatches(
      chosen.filter(({ score }) => score < 1),
      (ids) => this.database.$queryRaw<StoredGrade[]>`
        SELECT id, grade FROM submissions WHERE id = ANY(${ids}::uuid[]) ORDER BY id`,
    );
  }
}

function pointsFor({ points, isDropped }: SetProblem, score: number): number {
  return isDropped ? 0 : points * score;
}
