import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useCourse } from '../course/course';
import { counted } from '../ui/format';
import { Notice } from '../ui/notice';
import { sectionsQuery } from './sections';

/** Tells an instructor of trouble in the LMS's gradebook, on the pages that they use every day. */
export function LmsAttentionNotice(): ReactNode {
  const { data } = useQuery(sectionsQuery(useCourse().id));
  const { length } = (data?.items ?? []).flatMap(({ assignments, setsWithoutColumn }) => [
    ...assignments.flatMap(({ warnings }) => warnings),
    ...setsWithoutColumn.filter(({ grades }) => grades > 0),
  ]);
  if (length === 0) return null;
  return (
    <Notice tone="warning">
      <p>
        The gradebook in the LMS may differ from Stepmark's.{' '}
        <Link href="/settings/lms">See {counted(length, 'warning')}</Link>
      </p>
    </Notice>
  );
}
