import { type ReactElement, type ReactNode, useId } from 'react';
import type { AccessibleName } from './canvas';
import './pictures.css';
import type { PictureData } from './types';

interface Props extends Pick<PictureData, 'title' | 'description'> {
  tallies?: PictureData['tallies'];
  children: (accessibleName: AccessibleName) => ReactNode;
}

/** A drawing with its caption and its text equivalent. */
export function CaptionedFigure({
  title,
  description,
  tallies = [],
  children,
}: Props): ReactElement {
  const describedBy = useId();
  return (
    <figure className="picture">
      <figcaption>
        <span className="picture-title">{title}</span>
        {tallies.map(({ label, value }) => (
          <span key={label} className="picture-tally">
            {label} <b>{value}</b>
          </span>
        ))}
      </figcaption>
      {children({ title, describedBy })}
      <details className="picture-words">
        <summary aria-label={`In words: ${title}`}>In words</summary>
        <p id={describedBy}>{description}</p>
      </details>
    </figure>
  );
}
