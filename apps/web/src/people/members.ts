import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { allOf, api } from '../api/client';
import type { Schemas } from '../api/types';
import { type Course, mayChange, useCourse } from '../course/course';
import { byName } from './search';

export type Member = Schemas['Member'];

/** Everyone in the course by name, the dropped too. */
export function useMembers(): UseQueryResult<Member[]> {
  const path = { courseId: useCourse().id };
  return useQuery({
    queryKey: ['people', path.courseId],
    queryFn: async () => {
      const members = await allOf((page) =>
        api.GET('/courses/{courseId}/members', {
          params: { path, query: { ...page, status: 'all' } },
        }),
      );
      return members.sort(byName);
    },
  });
}

/** By name, without those who were dropped. */
export async function studentsOf(courseId: string): Promise<Member[]> {
  const students = await allOf((page) =>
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

export function mayChangePeople(course: Course): boolean {
  return mayChange(course) && !course.demo;
}
