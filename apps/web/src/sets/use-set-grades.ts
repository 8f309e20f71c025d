import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { api, dataOf } from '../api/client';
import { useCourse } from '../course/course';
import type { Entry } from '../gradebook/rows';

export const SET_GRADES_KEY = ['sets', 'grades'];

/** Each student's entry in the gradebook for one published set, by the student's id. */
export function useSetGrades(setId: string): UseQueryResult<Map<string, Entry | undefined>> {
  const params = { path: { courseId: useCourse().id }, query: { set: setId } };
  return useQuery({
    queryKey: [...SET_GRADES_KEY, setId],
    queryFn: async () => {
      const { students } = await dataOf(api.GET('/courses/{courseId}/gradebook', { params }));
      return new Map(students.map(({ id, sets }) => [id, sets[0]]));
    },
  });
}
