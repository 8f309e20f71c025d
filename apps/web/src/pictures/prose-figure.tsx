import type { ReactNode } from 'react';
import { Markdown } from '../markdown/markdown';
import './pictures.css';
import type { FigureData } from './types';

export type TableData = Extract<FigureData, { type: 'table' }>;

/** Only an instructor's own text is Markdown, so other sheets never load the code that formats it. */
export function Prose({ text, form }: { text: string; form: TableData['prose'] }): ReactNode {
  return form === 'markdown' ? <Markdown text={text} /> : <p>{text}</p>;
}

/** A table whose rows are each a label and some sentences, which wrap. */
export function ProseFigure({ figure }: { figure: TableData }): ReactNode {
  return (
    <figure className="picture picture-prose">
      <figcaption>
        <span className="picture-title">{figure.title}</span>
      </figcaption>
      <dl>
        {figure.rows.map(([label, text = '']) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <Prose text={text} form={figure.prose} />
            </dd>
          </div>
        ))}
      </dl>
    </figure>
  );
}
