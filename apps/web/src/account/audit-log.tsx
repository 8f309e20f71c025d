import type { ReactNode } from 'react';

export default function AuditLog({ courseId }: { courseId: string | null }): ReactNode {
  return courseId;
}
