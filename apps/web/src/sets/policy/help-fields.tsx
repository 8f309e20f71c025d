import type { ReactNode } from 'react';
import { Collapsible } from '../../ui/collapsible';
import { SelectField, TextField } from '../../ui/fields';
import { messageAt } from '../issues';
import { type PolicyForm, fieldProps, hasIssueIn } from './policy-form';

const LEVELS = [
  ['none', 'None'],
  ['checks', 'Check a row'],
  ['hints', 'Check a row, and take hints'],
  ['steps', 'Also be shown the step itself'],
] as const;

export function HelpFields(form: PolicyForm): ReactNode {
  const { policy, issues } = form;
  return (
    <Collapsible
      title="Help while students work"
      inUse={policy.help !== 'none'}
      hasError={hasIssueIn(form, ['help', 'helpCost'])}
    >
      <div className="field-pairs">
        <SelectField
          label="Help that students may take"
          hint="Hints give the rule, and what to look at. A student who is shown every step can copy the whole answer."
          options={LEVELS}
          {...fieldProps(form, 'help')}
        />
        {policy.help !== 'none' && (
          <TextField
            label="Cost of each check or hint (%)"
            hint="It comes off the score of the student’s later attempts at that problem. The rule is free."
            placeholder="Free"
            inputMode="decimal"
            {...fieldProps(form, 'helpCost')}
            error={messageAt(issues, 'helpCost') && 'Write a number from 0 to 100.'}
          />
        )}
      </div>
    </Collapsible>
  );
}
