import { randomUUID } from 'node:crypto';
import { Classroom, ONE_SLIP, homework } from '../../support/classroom.js';
import type { Client } from '../../support/client.js';

export async function setScene(administrator: Client) {
  const { room, student, setId, variantId } = await homework(administrator);
  const elsewhere = await Classroom.open(administrator);
  const ids: Record<string, string> = {
    courseId: room.id,
    setId,
    variantId,
    position: '1',
    memberId: (await room.add()).id,
    submissionId: (await student.submit(variantId, ONE_SLIP)).body.id,
  };
  return {
    room,
    ids,
    student,
    administrator,
    classmate: await room.add(),
    assistant: await room.add('assistant'),
    outsider: await elsewhere.add('instructor'),
    instructor: await room.add('instructor'),
    signedInOutsider: (await elsewhere.invite('instructor')).browser,
    signedInAssistant: (await room.invite('assistant')).browser,
  };
}
export type Scene = Awaited<ReturnType<typeof setScene>>;

export interface Route {
  /** For: the work's owner, a classmate, an assistant, another course's instructor, the instructor. */
  statuses: number[];
  /** For someone with no token, or an unknown one. Unset: 401. */
  stranger?: number;
  body?: unknown;
  /** Makes what the path names, beyond the scene's own ids. An id that nobody gives names nothing. */
  ids?: (scene: Scene) => Promise<Record<string, string>>;
}

/** Each `*-routes.ts` in this folder exports one of these as `routes`, by method and path. */
export type Routes = Record<string, Route>;

export function pathOf(template: string, ids: Record<string, string>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => ids[name] ?? randomUUID());
}

export const ALL = [200, 200, 200, 200, 200];
export const COURSE_READS = [200, 200, 200, 404, 200];
export const OWNER_READS = [200, 404, 200, 404, 200];
export const STAFF_READ = [404, 404, 200, 404, 200];
export const INSTRUCTOR_READS = [404, 404, 404, 404, 200];
export const NONE_READS = [404, 404, 404, 404, 404];
export const NONE_CHANGES = [403, 403, 403, 403, 403];
export const instructorGets = (status: number) => [403, 403, 403, 404, status];
