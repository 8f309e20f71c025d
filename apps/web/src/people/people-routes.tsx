import type { ReactNode } from 'react';
import { Redirect, useLocation } from 'wouter';
import { useCourse } from '../course/course';
import { ImportPage } from './import/import-page';
import { mayEditPeople } from './members';
import { PeoplePage, type PeopleTab } from './people-page';

const TABS_BY_PATH: Record<string, PeopleTab> = {
  '/people': 'students',
  '/people/staff': 'staff',
  '/people/mail': 'mail',
};

export default function PeopleRoutes(): ReactNode {
  const course = useCourse();
  const [path] = useLocation();
  if (path === '/people/import' && mayEditPeople(course)) return <ImportPage />;
  const tab = TABS_BY_PATH[path];
  if (tab && (tab !== 'mail' || mayEditPeople(course))) return <PeoplePage tab={tab} />;
  return <Redirect to="/people" replace />;
}
