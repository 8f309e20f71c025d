import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Issue } from '../../api/types';
import { Button } from '../../ui/button';
import { Check, TextArea, TextField } from '../../ui/fields';
import { messageAt } from '../issues';
import { type OwnLine, withDistractor, withoutLine } from './own-lines';

interface Props {
  lines: readonly OwnLine[];
  line: OwnLine;
  index: number;
  /** Their paths are relative to this line. */
  issues: readonly Issue[];
  onChange: (lines: OwnLine[]) => void;
}

export function LineFields({ lines, line, index, issues, onChange }: Props): ReactNode {
  const { text, needs = [], distractor = false } = line;
  const set = (changes: Partial<OwnLine>): void =>
    onChange(lines.with(index, { ...line, ...changes }));
  const needsError = messageAt(issues, 'needs');
  return (
    <li>
      <fieldset className="stack tight own-line" aria-label={`Line ${index + 1}`}>
        <TextArea
          label={`Line ${index + 1}`}
          rows={2}
          value={text}
          error={messageAt(issues, 'text')}
          onChange={(typed) => set({ text: typed })}
        />
        {distractor ? (
          <TextArea
            label="Why it is wrong"
            hint="A student who uses the line is told this."
            rows={2}
            value={line.feedback ?? ''}
            error={messageAt(issues, 'feedback')}
            onChange={(typed) => set({ feedback: typed || undefined })}
          />
        ) : (
          <>
            <fieldset className="needed-lines">
              <legend>Must come after the lines</legend>
              {lines.map(
                (other, place) =>
                  place !== index &&
                  !other.distractor && (
                    <Check
                      key={place}
                      label={`${place + 1}`}
                      title={other.text}
                      checked={needs.includes(place + 1)}
                      onChange={(isOn) =>
                        set({
                          needs: isOn
                            ? [...needs, place + 1]
                            : needs.filter((one) => one !== place + 1),
                        })
                      }
                    />
                  ),
              )}
            </fieldset>
            {needsError && (
              <p className="field-error" role="alert">
                {needsError}
              </p>
            )}
            <TextField
              label="Part of the case"
              placeholder="None"
              value={line.case ?? ''}
              error={messageAt(issues, 'case')}
              onChange={(typed) => set({ case: typed.trimStart() || undefined })}
            />
          </>
        )}
        <div className="row apart">
          <Check
            label="A wrong line (distractor)"
            checked={distractor}
            onChange={(isOn) => onChange(withDistractor(lines, index, isOn))}
          />
          <Button
            look="quiet"
            small
            icon={Trash2}
            title="Remove"
            aria-label={`Remove line ${index + 1}`}
            onClick={() => onChange(withoutLine(lines, index))}
          />
        </div>
      </fieldset>
    </li>
  );
}
