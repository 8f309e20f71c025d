import { useQuery } from '@tanstack/react-query';
import { type ReactNode, lazy } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import { DemoBanner } from '../demo/demo-banner';
import { Shell } from '../shell/shell';
import { Loaded } from '../ui/loaded';
import { ArchiveBanner } from './archive-banner';
import { CourseContext } from './course';
import { StaffNav } from './staff-nav';

const StaffRoutes = lazy(() => import('./staff-routes'));
const StudentRoutes = lazy(() => import('../student/student-routes'));

export function CourseArea({ courseId }: { courseId: string }): ReactNode {
  const query = useQuery({
    queryKey: ['course', courseId],
    queryFn: () => dataOf(api.GET('/courses/{courseId}', { params: { path: { courseId } } })),
  });
  const course = query.data;
  const isStaff = course && course.role !== 'student';
  return (
    <CourseContext value={course ?? null}>
      <Shell
        place={course && <Link href="/">{course.name}</Link>}
        banner={
          course?.demo ? <DemoBanner role={course.role} /> : course?.archived && <ArchiveBanner />
        }
        nav={isStaff && <StaffNav />}
      >
        <Loaded query={query} title="Course">
          {() => (isStaff ? <StaffRoutes /> : <StudentRoutes />)}
        </Loaded>
      </Shell>
    </CourseContext>
  );
}
