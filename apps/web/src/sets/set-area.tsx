import { type ReactNode, Suspense, lazy } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useCourse } from '../course/course';
import { Loaded, Loading } from '../ui/loaded';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';
import { Overview } from './overview/overview';
import { SetActions } from './overview/set-actions';
import { type ProblemSet, useSet } from './queries';
import { SetStatus, describeSize } from './set-facts';

const StudentView = lazy(() => import('./student-view/student-view'));
const PrintTab = lazy(() => import('./print/print-tab'));
const EntryTab = lazy(() => import('./entry/entry-tab'));
const ImportTab = lazy(() => import('./score-import/import-tab'));
const Extensions = lazy(() => import('./extensions'));
const ClocksTab = lazy(() => import('./clocks/clocks-tab'));
const RegradeTab = lazy(() => import('./regrade/regrade-tab'));

export default function SetArea({ setId }: { setId: string }): ReactNode {
  return (
    <Loaded query={useSet(setId)} title="Problem set">
      {(set) => <SetPages set={set} />}
    </Loaded>
  );
}

function SetPages({ set }: { set: ProblemSet }): ReactNode {
  const { archived } = useCourse();
  const home = `/sets/${set.id}`;
  const isGraded = set.status === 'published' && !set.practice;
  const pages = [
    { href: home, label: 'Overview', Content: Overview },
    { href: `${home}/student-view`, label: 'Student view', Content: StudentView },
    { href: `${home}/print`, label: 'Print', Content: PrintTab },
    ...(set.timeLimitMinutes === null
      ? []
      : [{ href: `${home}/clocks`, label: 'Clocks', Content: ClocksTab }]),
    ...(isGraded
      ? [
          ...(archived
            ? []
            : [
                { href: `${home}/enter`, label: 'Enter answers', Content: EntryTab },
                { href: `${home}/import`, label: 'Import scores', Content: ImportTab },
              ]),
          ...(set.paperOnly
            ? []
            : [{ href: `${home}/extensions`, label: 'Extensions', Content: Extensions }]),
          { href: `${home}/regrade`, label: 'Regrade', Content: RegradeTab },
        ]
      : []),
  ];
  return (
    <Page
      title={set.title}
      back={{ href: '/', label: 'Problem sets' }}
      lead={
        <div className="row">
          <SetStatus set={set} />
          {describeSize(set.problems, set.practice)}
        </div>
      }
      actions={<SetActions set={set} />}
    >
      <Tabs label="Problem set" tabs={pages} />
      <Suspense fallback={<Loading />}>
        <Switch>
          {pages.map(({ href, Content }) => (
            <Route key={href} path={href}>
              <Content set={set} />
            </Route>
          ))}
          <Redirect to={home} replace />
        </Switch>
      </Suspense>
    </Page>
  );
}
