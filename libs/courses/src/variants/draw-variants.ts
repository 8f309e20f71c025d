// Drawing needs no lock, so that workers can do it side by side. Two of them may then draw the same
// problem, which `makeDistinct` puts right once the set is locked.
import { at } from '#engine';
import { type Runner, type SetProblem, type Transaction, errorMessage } from '#platform';
import { type Computer, computerOf } from '../batches/computer.js';
import { isSmallSource } from '../problem-sets/problem-source.js';
import { DRAW_VARIANTS, type DrawnVariant } from './draw.work.js';

/** Drawing student by student ends after this long, so that large problems show progress. */
const DRAWING_MS = 500;
/** Small problems are drawn for as many students as have about this many variants. */
const MOST_AT_ONCE = 1000;
/** How often duplicates are redrawn before all the stored fingerprints are loaded to avoid them. */
const BLIND_REDRAWS = 2;

/** The variants of one problem that have been drawn for some students, and are not yet stored. */
export class ProblemDraw {
  readonly byStudent = new Map<string, DrawnVariant>();
  private readonly taken = new Set<string>();
  /** The students for whom the problem's options left no variant that was not taken. */
  private readonly sharers = new Set<string>();
  private fixed?: DrawnVariant;

  constructor(
    readonly source: SetProblem,
    private readonly secret: string,
    private readonly seedNameOf = (studentId: string): string => studentId,
  ) {}

  async draw(studentIds: readonly string[], computer: Computer): Promise<void> {
    if (studentIds.length === 0) return;
    if (this.source.fixed !== null) {
      await computer.computeFor(this.fixed ? [] : studentIds.slice(0, 1), async (ids, run) => {
        [this.fixed] = await this.run(run, ids);
      });
      for (const id of studentIds) this.byStudent.set(id, this.fixed as DrawnVariant);
      return;
    }
    await computer.computeFor(studentIds, async (ids, run) => {
      for (const [index, drawn] of (await this.run(run, ids)).entries()) {
        if (this.taken.has(drawn.fingerprint)) this.sharers.add(at(ids, index));
        this.taken.add(drawn.fingerprint);
        this.byStudent.set(at(ids, index), drawn);
      }
    });
  }

  /**
   * Redraws each variant that equals a stored one, as far as the problem's options allow. The set
   * must be locked. Duplicates are rare, so the list of all stored ones is seldom needed.
   */
  async makeDistinct(transaction: Transaction, run: Runner): Promise<void> {
    if (this.fixed) return;
    for (let round = 0; round <= BLIND_REDRAWS; round++) {
      const own = [...this.byStudent].filter(([id]) => !this.sharers.has(id));
      const fingerprints = own.map(([, { fingerprint }]) => fingerprint);
      const stored = await storedFingerprints(transaction, this.source, fingerprints);
      if (stored.size === 0) return;
      const isLast = round === BLIND_REDRAWS || stored.size > Math.max(own.length / 4, 2);
      if (isLast) {
        for (const one of await storedFingerprints(transaction, this.source)) this.taken.add(one);
      }
      const duplicates = own.filter(([, { fingerprint }]) => stored.has(fingerprint));
      await this.draw(
        duplicates.map(([id]) => id),
        computerOf(run),
      );
      if (isLast) return;
    }
  }

  private async run(run: Runner, studentIds: readonly string[]): Promise<DrawnVariant[]> {
    const { secret, source, taken } = this;
    try {
      const seedNames = studentIds.map((id) => this.seedNameOf(id));
      return await run(DRAW_VARIANTS, { secret, source, seedNames, taken });
    } catch (cause) {
      const problem = `Problem ${source.position} (${source.kind})`;
      throw new Error(`${problem}: ${errorMessage(cause)}`, { cause });
    }
  }
}

export function isQuickToDraw({ fixed, options }: SetProblem): boolean {
  return isSmallSource(fixed ?? options ?? '');
}

/** Draws for as many of these students as fit in one go, which is at least one. Returns their ids. */
export async function drawForStudents(
  problems: readonly ProblemDraw[],
  studentIds: readonly string[],
  computer: Computer,
  gets: (studentId: string, source: SetProblem) => boolean = () => true,
): Promise<string[]> {
  const groups = computer.takesMany
    ? [studentIds.slice(0, Math.ceil(MOST_AT_ONCE / problems.length))]
    : studentIds.map((id) => [id]);
  const deadline = performance.now() + DRAWING_MS;
  const reached: string[] = [];
  for (const group of groups) {
    for (const problem of problems) {
      await problem.draw(
        group.filter((id) => gets(id, problem.source)),
        computer,
      );
    }
    reached.push(...group);
    if (performance.now() > deadline) break;
  }
  return reached;
}

/** The fingerprints of a problem's variants since its last correction: all, or those in `among`. */
export async function storedFingerprints(
  transaction: Transaction,
  { id, revision }: SetProblem,
  among?: string[],
): Promise<Set<string>> {
  // Each is looked up by itself, since a table that is being filled has no statistics to plan by.
  const rows = await (among
    ? transaction.$queryRaw<{ fingerprint: string }[]>`
        SELECT wanted AS fingerprint FROM unnest(${among}::text[]) wanted, LATERAL (
          SELECT FROM variants
          WHERE set_problem_id = ${id} AND fingerprint = wanted AND revision = ${revision} LIMIT 1) found`
    : transaction.$queryRaw<{ fingerprint: string }[]>`
        SELECT DISTINCT fingerprint FROM variants WHERE set_problem_id = ${id} AND revision = ${revision}`);
  return new Set(rows.map(({ fingerprint }) => fingerprint));
}
