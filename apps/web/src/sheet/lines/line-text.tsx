import type { ReactNode } from 'react';
import { Prose } from '../../pictures/prose-figure';
import { type LineBank, textOfLine } from './line-bank';
import './lines.css';

export function LineText({
  bank,
  letter,
  id,
}: {
  bank: LineBank;
  letter: string;
  id?: string;
}): ReactNode {
  const text = textOfLine(bank, letter) ?? 'There is no line with this letter.';
  return (
    <div className="line-text">
      <b>{letter}</b>
      <div id={id}>
        <Prose text={text} form={bank.figure.prose} />
      </div>
    </div>
  );
}

/** A message about a line. An instructor's own may hold formulas, as their lines do. */
export function LineFeedback({ bank, text }: { bank: LineBank; text: string }): ReactNode {
  return <Prose text={text} form={bank.figure.prose} />;
}

/** The form to fill in on paper. It has a box for every line, so as not to say how many are wrong. */
export function LineBoxes({ bank }: { bank: LineBank }): ReactNode {
  return (
    <div className="stack tight">
      <p className="small">Write the letters of your lines in order. You may not need every box.</p>
      <ol className="line-boxes">
        {bank.figure.rows.map((_, index) => (
          <li key={index}>{index + 1}</li>
        ))}
      </ol>
    </div>
  );
}
