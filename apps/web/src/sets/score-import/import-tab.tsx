import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, asFile, dataOf, saveFile } from '../../api/client';
import { useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { Button } from '../../ui/button';
import { TextField } from '../../ui/fields';
import { FileButton } from '../../ui/file-button';
import { Form } from '../../ui/form';
import { counted } from '../../ui/format';
import { Menu } from '../../ui/menu';
import { ErrorNotice, Notice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { toastError } from '../../ui/toast';
import type { ProblemSet } from '../queries';
import { ImportPreview } from './import-preview';

type Report = Schemas['ScoreImport'];

export default function ImportTab({ set }: { set: ProblemSet }): ReactNode {
  const path = { setId: set.id };
  const [reason, setReason] = useState(set.paperOnly ? 'Marked on paper.' : 'Marked by staff.');
  const send = (content: Blob, query: { dryRun?: 'true'; reason?: string }): Promise<Report> =>
    dataOf(
      api.POST('/problem-sets/{setId}/scores', { params: { path, query }, ...asFile(content) }),
    );
  const preview = useMutation({
    mutationFn: async (file: File) => {
      // This is a copy, so that what is imported is what was previewed even if the file changes.
      const content = new Blob([await file.arrayBuffer()]);
      return { name: file.name, content, report: await send(content, { dryRun: 'true' }) };
    },
  });
  const store = useAction((content: Blob) => send(content, { reason }), preview.reset);
  const download = (format: 'csv' | 'xlsx'): void => {
    const params = { path, query: { format } };
    saveFile(api.GET('/problem-sets/{setId}/scores/template', { params, parseAs: 'blob' })).catch(
      toastError,
    );
  };

  const { data: file } = preview;
  const count = file ? countScores(file.report) : 0;
  const isReady = count > 0 && file?.report.rows.every(({ errors }) => errors.length === 0);
  return (
    <>
      <div className="card stack">
        <p>
          Fill in the template, or use a table of your own with a name, email or student number and
          a column for each problem. A blank cell changes nothing, so write 0 for no points.
        </p>
        <div className="row">
          <FileButton
            look={isReady ? undefined : 'primary'}
            busy={preview.isPending}
            onFile={(chosen) => {
              store.reset();
              preview.mutate(chosen);
            }}
          >
            Choose a file
          </FileButton>
          <Menu label="Download the template" icon={Download}>
            <button onClick={() => download('xlsx')}>For Excel (.xlsx)</button>
            <button onClick={() => download('csv')}>As CSV</button>
          </Menu>
          <span className="soft small">CSV, xlsx or ods. You see a preview first.</span>
        </div>
        <ErrorNotice error={preview.error} />
      </div>
      <div role="status">
        {store.data && (
          <Notice tone="good">
            <p>
              Imported {counted(countScores(store.data), 'score')}. See them in the{' '}
              <Link href="/gradebook">gradebook</Link>.
              {set.paperOnly &&
                !set.released &&
                ' Students see nothing until the marks are released.'}
            </p>
          </Notice>
        )}
      </div>
      {file && (
        <Section title={`Preview of ${file.name}`}>
          <ImportPreview report={file.report} />
          {isReady && (
            <div className="card">
              <Form
                action={{ ...store, mutate: () => store.mutate(file.content) }}
                submit={`Import ${counted(count, 'score')}`}
                buttons={<Button onClick={preview.reset}>Cancel</Button>}
              >
                <TextField
                  label="Reason"
                  hint="Each score is an override, and its student sees this with it."
                  required
                  value={reason}
                  onChange={setReason}
                />
              </Form>
            </div>
          )}
        </Section>
      )}
    </>
  );
}

function countScores({ rows }: Report): number {
  return rows.reduce((total, { changes }) => total + changes.length, 0);
}
