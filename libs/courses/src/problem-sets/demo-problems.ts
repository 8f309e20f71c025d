import { type Principal, isMember } from '#accounts';
import { DAY, type Database, Prisma, RequestError, fromNow } from '#platform';

/** JSON escapes that `jsonb` refuses. No generator writes them. */
const UNSTORABLE = /\\u(0000|d[89a-f])/;

/** The id of the demo course, if the caller is one of its visitors. */
export async function demoOf(database: Database, caller: Principal): Promise<string | undefined> {
  if (!isMember(caller)) return undefined;
  return (await database.course.findFirst({ where: { id: caller.courseId, isDemo: true } }))?.id;
}

/**
 * Anybody can be the demo's instructor, so it must not solve or mark a problem that they bring: that
 * could be their homework. It takes only its own variants and the samples that it has drawn.
 */
export async function assertOwnIfDemo(
  database: Database,
  caller: Principal,
  sources: readonly { problem?: unknown }[],
): Promise<void> {
  const problems = sources.flatMap(({ problem }) => (problem ? JSON.stringify(problem) : []));
  const courseId = problems.length > 0 && (await demoOf(database, caller));
  if (!courseId) return;
  for (const problem of problems) {
    if (UNSTORABLE.test(problem) || !(await isOwn(database, courseId, problem))) {
      const message =
        'Anybody can enter the demo course, so it takes only the problems that it draws itself.';
      throw new RequestError('forbidden', 'demo', message);
    }
  }
}

/** Makes a sample one of the demo's own problems, for a day. */
export async function noteDemoSample(database: Database, problem: unknown): Promise<void> {
  await database.demoSample.deleteMany({ where: { drawnAt: { lt: fromNow(-DAY) } } });
  await database.$executeRaw`
    INSERT INTO demo_samples (digest, drawn_at) VALUES (${digestOf(JSON.stringify(problem))}, ${new Date()})
    ON CONFLICT (digest) DO UPDATE SET drawn_at = EXCLUDED.drawn_at`;
}

/** The CASE keeps Postgres from reading other courses' problems, which need not fit in `jsonb`. */
async function isOwn(database: Database, courseId: string, problem: string): Promise<boolean> {
  const found = await database.$executeRaw`
    SELECT WHERE EXISTS (SELECT FROM demo_samples WHERE digest = ${digestOf(problem)})
      OR EXISTS (
        SELECT FROM problem_sets s JOIN set_problems p ON p.set_id = s.id
        LEFT JOIN variants v ON v.set_problem_id = p.id
        WHERE s.course_id = ${courseId} AND CASE WHEN s.course_id = ${courseId}
          THEN COALESCE(p.fixed, v.problem)::jsonb = ${problem}::text::jsonb END)`;
  return found > 0;
}

/** Going through `jsonb` makes the order of the keys not matter. */
function digestOf(problem: string): Prisma.Sql {
  return Prisma.sql`encode(sha256(convert_to(${problem}::text::jsonb::text, 'UTF8')), 'hex')`;
}
