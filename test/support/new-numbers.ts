import type { Variant } from '#courses';
import type { Solution } from '#engine';
import { Classroom, type Person } from './classroom.js';
import type { Client } from './client.js';

/** Wide enough that no two variants are alike by chance. Its table has seven rows. */
export const WIDE = { kind: 'huffman-table', options: { min: 100, max: 999 }, points: 10 };
export const ALL_ROWS = 7;

/** One student at work on the first problem of a set, whichever numbers they have. */
export class Solver {
  constructor(
    private readonly staff: Client,
    readonly student: Person,
    readonly setId: string,
  ) {}

  async current(): Promise<Variant> {
    const variants = await this.student.all<Variant>(`/problem-sets/${this.setId}/variants`);
    const [variant, another] = variants.filter(({ position }) => position === 1);
    if (!variant || another) throw new Error('A student has one current variant of a problem.');
    return variant;
  }

  /** The first rows of a variant's solution. More rows score more. */
  async rowsOf(variantId: string, rows: number) {
    const { answer } = await this.staff.ok<Solution>('GET', `/variants/${variantId}/solution`);
    return { ...answer, rows: answer.rows.slice(0, rows) };
  }

  /** Hands in that many right rows for the current numbers, and returns the result. */
  async handIn(rows: number) {
    const { id } = await this.current();
    const reply = await this.student.submit(id, await this.rowsOf(id, rows));
    if (reply.status !== 201) throw new Error(`${reply.status} ${reply.text}`);
    return reply.body;
  }
}

/** A new course with one student, who gets new numbers after two attempts unless `set` differs. */
export async function homeworkWithNewNumbers(staff: Client, set: object = {}) {
  const room = await Classroom.open(staff);
  const student = await room.add();
  const setId = await room.published({ problems: [WIDE], newNumbersAfter: 2, ...set });
  const solver = new Solver(staff, student, setId);
  const edit = (changes: object) => staff.ok('PATCH', `/problem-sets/${setId}`, changes);
  return { room, student, setId, solver, edit, first: await solver.current() };
}
