import type { ReactNode } from 'react';
import { Redirect, useLocation } from 'wouter';
import { useCourse } from '../course/course';
import { ImportPage } from './import/import-page';
import { mayEditPeople } from './members';
import { PeoplePage } from './people-page';

export default function PeopleRoutes(): ReactNode {
  const course = useCourse();
  const [path] = useLocation();
  if (path === '/people/import' && mayEditPeople(course)) return <ImportPage />;
  if (path === '/people' || path === '/people/staff') {
    return <PeoplePage showsStaff={path === '/people/staff'} />;
  }
  return <Redirect to="/people" replace />;
}
