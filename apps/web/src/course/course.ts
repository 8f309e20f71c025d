import { createContext, use } from 'react';
import type { Schemas } from '../api/types';

export type Course = Schemas['Course'];

export const CourseContext = createContext<Course | null>(null);

/** The course whose page this is, with the visitor's role in it. */
export function useCourse(): Course {
  const course = use(CourseContext);
  if (!course) throw new Error('This page belongs inside a course.');
  return course;
}

export function isInstructor({ role }: Course): boolean {
  return role === 'instructor' || role === 'administrator';
}

/** Assistants see work and adjust grades; they do not change the course. Nobody changes an archived one. */
export function mayEditCourse(course: Course): boolean {
  return isInstructor(course) && !course.archived;
}
