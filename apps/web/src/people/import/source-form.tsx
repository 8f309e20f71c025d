import { useMutation } from '@tanstack/react-query';
import { FileSpreadsheet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button';
import { TextArea } from '../../ui/fields';
import { FileButton } from '../../ui/file-button';
import { ErrorNotice } from '../../ui/notice';
import type { Source } from './roster';

/**
 * The server's limit, checked here too. When the server rejects a larger upload, a browser may
 * report only a broken connection.
 */
const MAX_MEGABYTES = 10;

/** Takes a copy, so that what is imported is what was previewed even if the file changes. */
async function sourceOf(given: File | string): Promise<Source> {
  const isPasted = typeof given === 'string';
  const name = isPasted ? 'The pasted list' : given.name;
  const blob = isPasted ? new Blob([given]) : given;
  if (blob.size > MAX_MEGABYTES * 2 ** 20) {
    throw new Error(`${name} is too large. A roster has at most ${MAX_MEGABYTES} MB.`);
  }
  const bytes = await blob.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${name} cannot be opened. Is it a folder?`, { cause });
  });
  const isZip = new TextDecoder().decode(bytes.slice(0, 4)) === 'PK\x03\x04';
  const kind = isPasted ? 'pasted' : isZip ? 'workbook' : 'text';
  return { key: performance.now(), name, kind, content: new Blob([bytes]) };
}

interface Props {
  text: string;
  onText: (text: string) => void;
  onSource: (source: Source) => void;
}

export function SourceForm({ text, onText, onSource }: Props): ReactNode {
  const [isDraggedOver, setDraggedOver] = useState(false);
  const loadSource = useMutation({ mutationFn: sourceOf, onSuccess: onSource });
  return (
    <div
      className="stack"
      onDragOver={(event) => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        setDraggedOver(true);
      }}
      onDragLeave={() => setDraggedOver(false)}
      onDrop={(event) => {
        const [file] = event.dataTransfer.files;
        setDraggedOver(false);
        if (!file) return;
        event.preventDefault();
        loadSource.mutate(file);
      }}
    >
      <ErrorNotice error={loadSource.error} />
      <div className="columns roster-sources">
        <div className="empty drop-zone" data-over={isDraggedOver || undefined}>
          <FileSpreadsheet />
          <strong>Drop a file here</strong>
          <p>A Canvas or Moodle export, an Excel workbook or a CSV file.</p>
          <FileButton look="primary" busy={loadSource.isPending} onFile={loadSource.mutate}>
            Choose a file
          </FileButton>
        </div>
        <form
          className="card stack"
          onSubmit={(event) => {
            event.preventDefault();
            loadSource.mutate(text);
          }}
        >
          <TextArea
            label="Or paste a list"
            hint="Cells copied from a spreadsheet, or addresses from an email."
            placeholder={'Student 1 <student1@example.edu>\nStudent 2 <student2@example.edu>'}
            rows={6}
            wrap="off"
            spellCheck={false}
            value={text}
            onChange={onText}
            required
          />
          <div className="row">
            <Button type="submit">Preview</Button>
          </div>
        </form>
      </div>
    </div>
  );
}
