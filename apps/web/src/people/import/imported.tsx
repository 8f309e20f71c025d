import { Download, Mail } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MailClassDialog } from '../../mail/course-mail';
import { useSignInMethods } from '../../session/methods';
import { Button, ButtonLink } from '../../ui/button';
import { counted } from '../../ui/format';
import { Notice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { DownloadLinksDialog } from '../access-dialogs';
import { EntryTable } from './entry-table';
import { summarizeChanges, entriesOf } from './outcomes';
import type { Report } from './roster';

export function Imported({ report }: { report: Report }): ReactNode {
  const [isDownloading, setDownloading] = useState(false);
  const [isMailing, setMailing] = useState(false);
  const methods = useSignInMethods().data;
  const errors = entriesOf(report).filter(({ outcome }) => outcome === 'error');
  return (
    <>
      <Notice tone="good">Students: {summarizeChanges(report) || 'none changed'}.</Notice>
      <Section title="What next">
        <div className="columns next-steps">
          <div className="card stack">
            <h3>Let your students in</h3>
            <p className="soft">
              Send each student their sign-in link, unless they come in through your LMS
              {methods?.campus && ' or with their campus account'}.
            </p>
            {methods?.mail && (
              <Button icon={Mail} look="primary" onClick={() => setMailing(true)}>
                Email sign-in links
              </Button>
            )}
            <Button
              icon={Download}
              look={methods?.mail ? undefined : 'primary'}
              onClick={() => setDownloading(true)}
            >
              Download sign-in links
            </Button>
          </div>
          <div className="card stack">
            <h3>Give them work</h3>
            <p className="soft">
              Publish a problem set. New students also get the sets that are published already.
            </p>
            <ButtonLink href="/">Go to the problem sets</ButtonLink>
          </div>
        </div>
      </Section>
      {errors.length > 0 && (
        <Section
          title={`${counted(errors.length, 'row')} left out`}
          lead="Fix the list and import all of it again. Nobody is added twice."
        >
          <EntryTable label="Rows left out" entries={errors} />
        </Section>
      )}
      {isMailing && <MailClassDialog onClose={() => setMailing(false)} />}
      {isDownloading && <DownloadLinksDialog onClose={() => setDownloading(false)} />}
    </>
  );
}
