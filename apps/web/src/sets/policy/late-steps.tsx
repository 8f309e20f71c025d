import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Issue } from '../../api/types';
import { Button } from '../../ui/button';
import { TextField } from '../../ui/fields';
import { messageAt } from '../issues';
import { PERCENT_INPUT } from '../typed-numbers';
import type { LateStep } from './policy';

interface Props {
  steps: LateStep[];
  issues: readonly Issue[];
  onChange: (steps: LateStep[]) => void;
}

export function LateSteps({ steps, issues, onChange }: Props): ReactNode {
  const add = (): void => {
    const { days = '0', percent = '100' } = steps.at(-1) ?? {};
    const next = { days: Number(days) + 1, percent: Math.max(0, Number(percent) - 20) };
    onChange([...steps, { days: String(next.days), hours: '', percent: String(next.percent) }]);
  };
  return (
    <fieldset className="stack tight">
      <legend>Late credit</legend>
      {steps.map((step, index) => {
        const fieldProps = (
          key: keyof LateStep,
        ): Pick<Parameters<typeof TextField>[0], 'value' | 'onChange'> => ({
          value: step[key],
          onChange: (text) => onChange(steps.with(index, { ...step, [key]: text })),
        });
        const error = messageAt(issues, `lateCredit.${index}`);
        return (
          <div key={index} role="group" aria-label={`Late step ${index + 1}`} className="late-step">
            <TextField label="Days late" type="number" min={0} {...fieldProps('days')} />
            <TextField
              label="Plus hours"
              type="number"
              min={0}
              step="any"
              {...fieldProps('hours')}
            />
            <TextField label="Earns (%)" {...PERCENT_INPUT} {...fieldProps('percent')} />
            <Button
              look="quiet"
              small
              icon={X}
              aria-label={`Remove late step ${index + 1}`}
              onClick={() => onChange(steps.toSpliced(index, 1))}
            />
            {error && (
              <p className="field-error" role="alert">
                {error}
              </p>
            )}
          </div>
        );
      })}
      <p className="field-hint">
        {steps.length > 0
          ? 'A step covers answers up to that late. Leave the last one’s days and hours empty to run until the close.'
          : 'Take late answers for a share of their score.'}
      </p>
      <div className="row">
        <Button small icon={Plus} onClick={add}>
          Add a late step
        </Button>
      </div>
    </fieldset>
  );
}
