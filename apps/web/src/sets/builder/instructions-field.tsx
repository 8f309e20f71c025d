import { type ReactNode, useDeferredValue } from 'react';
import { Markdown } from '../../markdown/markdown';
import { Collapsible } from '../../ui/collapsible';
import { MarkdownField } from './markdown-field';

interface Props {
  value: string;
  error?: string;
  onChange: (value: string) => void;
}

export function InstructionsField({ value, error, onChange }: Props): ReactNode {
  const shown = useDeferredValue(value);
  return (
    <Collapsible
      title="Instructions for students"
      inUse={value !== ''}
      hasError={error !== undefined}
    >
      <div className="card columns instructions-editor">
        <MarkdownField label="Instructions" value={value} error={error} onChange={onChange} />
        <section className="sample stack tight" aria-label="Preview of the instructions">
          <p className="soft small">Students see this above the problems, once the set opens.</p>
          {shown.trim() && <Markdown text={shown} />}
        </section>
      </div>
    </Collapsible>
  );
}
