import './demo-banner.css';
import type { ReactNode } from 'react';
import type { Course } from '../course/course';
import { signOut } from '../session/session';
import { Button } from '../ui/button';
import { toastError } from '../ui/toast';
import { useEnterDemo } from './demo';

export function DemoBanner({ role }: Pick<Course, 'role'>): ReactNode {
  const enter = useEnterDemo();
  const other = role === 'student' ? 'instructor' : 'student';
  return (
    <div className="demo-banner row">
      <span>
        <strong>Demo course.</strong> Anybody can see it.
      </span>
      <Button
        look="quiet"
        small
        busy={enter.isPending}
        onClick={() => enter.mutate(other, { onError: toastError })}
      >
        Switch to {other}
      </Button>
      {role !== 'administrator' && (
        <Button look="quiet" small onClick={() => void signOut().catch(toastError)}>
          Leave
        </Button>
      )}
    </div>
  );
}
