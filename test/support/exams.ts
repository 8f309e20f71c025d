import { type Classroom, ONE_SLIP, type Person, RIGHT, SMALL_PROBLEM } from './classroom.js';
import { correct } from './corrections.js';
import { inMinutes } from './quizzes.js';

/**
 * Gives a student all that quizzes and exams store: a pool, section dates, a running clock with a
 * draft, extra time, a correction, an entered answer, an imported score and an excuse.
 */
export async function sitExams(room: Classroom, student: Person) {
  const staff = room.administrator;
  const { name } = await staff.ok<{ name: string }>(
    'PATCH',
    `/courses/${room.id}/members/${student.id}`,
    { section: 'A' },
  );
  const pooled = { problem: SMALL_PROBLEM, points: 10, pool: { name: 'A', pick: 1 } };
  const quizId = await room.published({ timeLimitMinutes: 600, problems: [pooled, pooled] });
  const quiz = `/problem-sets/${quizId}`;
  await staff.ok('PUT', `${quiz}/section-dates`, {
    items: [{ section: 'A', dueAt: inMinutes(1000) }],
  });
  await staff.ok('POST', `${quiz}/extra-time`, { studentIds: [student.id], minutes: 5 });
  await student.ok('POST', `${quiz}/start`);
  const drafted = await student.firstVariant(quizId);
  await student.ok('PUT', `/variants/${drafted.id}/draft`, RIGHT);
  const problem = { ...SMALL_PROBLEM, weights: [9, 2, 5, 1] };
  await correct(staff, quizId, { problem }, drafted.position);

  const examId = await room.published({ paperOnly: true });
  const exam = `/problem-sets/${examId}`;
  const [paper] = await staff.all<{ id: string }>(`${exam}/variants?studentId=${student.id}`);
  await staff.ok('PUT', `/variants/${paper?.id}/entry`, ONE_SLIP);
  await staff.ok('POST', `${exam}/scores`, `Name,Problem 1\n"${name}",9`);
  await staff.ok('PUT', `${exam}/excuses/${student.id}`, {});
  return { quizId, examId };
}
