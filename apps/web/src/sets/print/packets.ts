import { fetchAllPages, api, dataOf } from '../../api/client';
import type { Schemas, Sheet, Solution } from '../../api/types';
import type { PictureData } from '../../pictures/types';
import { shareOf } from '../pools';
import type { ProblemSet } from '../queries';

export interface Contents {
  isKey: boolean;
  hasPictures: boolean;
}

interface PrintedProblem {
  position: number;
  points: number;
  sheet: Sheet;
  /** Needed for an answer key, and to size the blank table when the sheet does not fix its rows. */
  solution?: Solution;
  pictures?: PictureData[];
}

/** The pages of one student, or of one sample. */
export interface Packet {
  id: string;
  name: string;
  /** Tells students of the same name apart. */
  detail: string;
  isSample: boolean;
  problems: PrintedProblem[];
}

export async function studentPacket(
  setId: string,
  { id, name, studentNumber, email, section }: Schemas['Member'],
  { isKey, hasPictures }: Contents,
  signal: AbortSignal,
): Promise<Packet> {
  const variants = await fetchAllPages((page) =>
    api.GET('/problem-sets/{setId}/variants', {
      params: { path: { setId }, query: { ...page, studentId: id } },
      signal,
    }),
  );
  const problems = variants
    .filter(({ dropped }) => !dropped)
    .sort((one, other) => one.position - other.position)
    .map(async ({ id: variantId, position, points, sheet }) => {
      const call = { params: { path: { variantId } }, signal };
      return {
        position,
        points,
        sheet,
        ...(hasPictures && (await dataOf(api.GET('/variants/{variantId}/pictures', call)))),
        ...((isKey || sheet.rows === null) && {
          solution: await dataOf(api.GET('/variants/{variantId}/solution', call)),
        }),
      };
    });
  const detail = [studentNumber ?? email, section].filter(Boolean).join(' · ');
  return { id, name, detail, isSample: false, problems: await Promise.all(problems) };
}

/**
 * Makes packets of sample variants. They are seeded by the set's secret, so worksheets and answer
 * keys match even if they are printed at different times.
 */
export async function samplePackets(
  set: ProblemSet,
  count: number,
  { hasPictures }: Contents,
): Promise<Packet[]> {
  // The samples of all problems together can be more than one preview may hold.
  const previews = set.problems.map(({ position }) => {
    const params = { path: { setId: set.id }, query: { count, position } };
    return dataOf(api.GET('/problem-sets/{setId}/preview', { params }));
  });
  const items = (await Promise.all(previews)).flatMap((preview) => preview.items);
  const packets: Packet[] = [];
  for (let index = 0; index < count; index++) {
    const problems: PrintedProblem[] = [];
    for (const { position, points } of shareOf(set.problems, index).filter(
      ({ dropped }) => !dropped,
    )) {
      const drawn = items.filter((item) => item.position === position);
      // The preview has only one sample of a fixed problem, which every packet then uses.
      const sample = drawn[index] ?? drawn[0];
      if (!sample) continue;
      const { sheet, solution, problem } = sample;
      const walkthrough = hasPictures
        ? await dataOf(api.POST('/walkthroughs', { body: { problem } }))
        : undefined;
      const pictures = walkthrough?.pictures;
      problems.push({ position, points, sheet, pictures, solution });
    }
    const name = `Sample ${index + 1}`;
    packets.push({ id: name, name, detail: '', isSample: true, problems });
  }
  return packets;
}
