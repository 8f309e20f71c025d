import type { ReactNode } from 'react';
import { Collapsible } from '../../ui/collapsible';
import { SelectField, TextField } from '../../ui/fields';
import { PERCENT_INPUT } from '../typed-numbers';
import { type PolicyForm, fieldProps, hasIssueIn } from './policy-form';
import { CARRIED_CREDIT, DEFAULT_POLICY, MARKING, PROPOSED_NEW_NUMBERS_AFTER } from './policy';

const SCORING = [
  ['best', 'The best'],
  ['last', 'The last'],
] as const;

const FEEDBACK = [
  ['every-row', 'Every row marked'],
  ['first-wrong-row', 'Up to the first wrong row'],
  ['score', 'Only the score'],
  ['none', 'Nothing until it closes'],
] as const;

const SETTINGS = ['scoring', 'feedback', 'marking', 'carriedCredit'] as const;

export function MarkingFields({
  isPublished,
  ...form
}: PolicyForm & { isPublished: boolean }): ReactNode {
  const { policy } = form;
  const isChanged =
    SETTINGS.some((key) => policy[key] !== DEFAULT_POLICY[key]) ||
    !['', String(PROPOSED_NEW_NUMBERS_AFTER)].includes(policy.newNumbersAfter);
  const fixedOncePublished = isPublished && {
    disabled: true,
    hint: 'Only a regrade changes this now.',
  };
  return (
    <Collapsible
      title={policy.paperOnly ? 'Feedback and marking' : 'Feedback, marking and new numbers'}
      inUse={isChanged}
      hasError={hasIssueIn(form, [...SETTINGS, 'newNumbersAfter'])}
    >
      <div className="field-pairs">
        <SelectField
          label="Feedback"
          options={
            policy.paperOnly && policy.feedback !== 'none' ? FEEDBACK.slice(0, -1) : FEEDBACK
          }
          {...fieldProps(form, 'feedback')}
        />
        {!policy.paperOnly && (
          <SelectField
            label="Attempt that counts"
            options={SCORING}
            {...fieldProps(form, 'scoring')}
          />
        )}
        <SelectField {...MARKING} {...fieldProps(form, 'marking')} {...fixedOncePublished} />
        <TextField
          {...CARRIED_CREDIT}
          {...PERCENT_INPUT}
          {...fieldProps(form, 'carriedCredit')}
          {...fixedOncePublished}
        />
        {!policy.paperOnly && (
          <TextField
            label="New numbers after this many attempts"
            hint="So that nobody reaches full marks by following the feedback. Leave it empty to keep the same numbers."
            placeholder="Never"
            inputMode="numeric"
            {...fieldProps(form, 'newNumbersAfter')}
          />
        )}
      </div>
    </Collapsible>
  );
}
