import './import.css';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button';
import { Page } from '../../ui/page';
import { Imported } from './imported';
import { Preview } from './preview';
import type { Report, Source } from './roster';
import { SourceForm } from './source-form';

const BACK = { href: '/people', label: 'People' };

/** Each step is a page with a key of its own, so that the focus moves to its heading. */
export function ImportPage(): ReactNode {
  const [text, setText] = useState('');
  const [source, setSource] = useState<Source>();
  const [report, setReport] = useState<Report>();
  const restart = (label: string): ReactNode => (
    <Button
      onClick={() => {
        setSource(undefined);
        setReport(undefined);
      }}
    >
      {label}
    </Button>
  );

  if (report) {
    return (
      <Page key="done" title="The roster is imported" back={BACK} actions={restart('Import again')}>
        <Imported report={report} />
      </Page>
    );
  }
  if (source) {
    return (
      <Page
        key="preview"
        title="Check the roster"
        lead={`${source.name} is not imported yet.`}
        back={BACK}
        actions={restart(source.kind === 'pasted' ? 'Edit the list' : 'Choose another file')}
      >
        <Preview source={source} onImported={setReport} />
      </Page>
    );
  }
  return (
    <Page
      key="source"
      title="Import a roster"
      lead="Take your class list as it is. You see what it would do before anything changes."
      back={BACK}
    >
      <SourceForm text={text} onText={setText} onSource={setSource} />
    </Page>
  );
}
