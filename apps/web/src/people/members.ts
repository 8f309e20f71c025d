import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { fetchAllPages, api } from '../api/client';
import type { Schemas } from '../api/types';
import { type Course, mayEditCourse, useCourse } from '../course/course';
import { byName } from './search';

export type Member = Schemas['Member'];

/** Everyone in the course, including dropped members, sorted by name. */
export function useMembers(): UseQueryResult<Member[]> {
  const path = { courseId: useCourse().id };
  return useQuery({
    queryKey: ['people', path.courseId],
    queryFn: async () => {
      const members = await fetchAllPages((page) =>
        api.GET('/courses/{courseId}/members', {
          params: { path, query: { ...page, status: 'all' } },
        }),
      );
      return members.sort(byName);
    },
  });
}

/** The students of a course who have not been dropped, sorted by name. */
export async function studentsOf(courseId: string): Promise<Member[]> {
  const students = await fetchAllPages((page) =>
    api.GET('/courses/{courseId}/members', {
      params: { path: { courseId }, query: { ...page, role: 'student', status: 'active' } },
    }),
  );
  return students.sort(byName);
}

/** The parameters of a call about one member. */
export function useMemberParams({ id }: Member): { path: { courseId: string; memberId: string } } {
  return { path: { courseId: useCourse().id, memberId: id } };
}

export function mayEditPeople(course: Course): boolean {
  return mayEditCourse(course) && !course.demo;
}
