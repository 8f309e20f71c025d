import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { Badge } from '../ui/notice';
import { type Tab, Tabs } from '../ui/tabs';
import { isInstructor, useCourse } from './course';

const MAX_BADGE_COUNT = 99;

export function StaffNav(): ReactNode {
  const course = useCourse();
  const params = {
    path: { courseId: course.id },
    query: { status: 'open', limit: MAX_BADGE_COUNT },
  } as const;
  const { data: open } = useQuery({
    queryKey: ['open-review-count', course.id],
    queryFn: () => dataOf(api.GET('/courses/{courseId}/reviews', { params })),
  });
  const waiting = open && open.items.length > 0 && (
    <Badge tone="info">
      {open.items.length}
      {open.next && '+'}
      <span className="visually-hidden"> open</span>
    </Badge>
  );
  const tabs: Tab[] = [
    { href: '/', label: 'Problem sets' },
    { href: '/people', label: 'People' },
    { href: '/gradebook', label: 'Gradebook', alsoUnder: '/students' },
    { href: '/reviews', label: <>Reviews {waiting}</> },
    { href: '/insights', label: 'Insights' },
  ];
  if (isInstructor(course)) tabs.push({ href: '/settings', label: 'Settings' });
  return <Tabs label="Course" tabs={tabs} />;
}
