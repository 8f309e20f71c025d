import type { ReactNode } from 'react';
import type { Issue } from '../../api/types';
import { useCourse } from '../../course/course';
import { Check, SelectField, TextField } from '../../ui/fields';
import { messageAt } from '../issues';
import { PERCENT_INPUT } from '../typed-numbers';
import { describePolicy } from './describe-policy';
import { LateSteps } from './late-steps';
import { zoneName } from './local-time';
import { CARRIED_CREDIT, MARKING, type Policy } from './policy';
import { QuizFields } from './quiz-fields';
import { TimeField } from './time-field';

const TIMES = [
  ['opensAt', 'Opens', '00:00', 'Leave it empty to open the set when you publish it.'],
  ['dueAt', 'Due', '23:59', 'Leave it empty for no deadline.'],
  [
    'closesAt',
    'Closes',
    '23:59',
    'Leave it empty to close when the set is due, or when late credit ends.',
  ],
  [
    'solutionsAt',
    'Solutions come out',
    '00:00',
    'Leave it empty to keep them hidden. With a date, a student sees them only once the set has closed for that student.',
  ],
] as const;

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

interface Props {
  policy: Policy;
  isPublished: boolean;
  issues: readonly Issue[];
  onChange: (changes: Partial<Policy>) => void;
}

export function PolicyFields({ policy, isPublished, issues, onChange }: Props): ReactNode {
  const { timeZone } = useCourse();
  const fieldProps = <Key extends keyof Policy>(
    key: Key,
  ): { value: Policy[Key]; error?: string; onChange: (value: Policy[Key]) => void } => ({
    value: policy[key],
    error: messageAt(issues, key),
    onChange: (value) => onChange({ [key]: value }),
  });
  const fixedOncePublished = isPublished && {
    disabled: true,
    hint: 'Only a regrade changes this now.',
  };
  return (
    <div className="main-and-aside">
      <div className="card stack loose">
        {!isPublished && (
          <div className="field-pairs">
            <Check
              label="Practice set"
              hint="Fresh variants on demand, open solutions and no grades."
              checked={policy.practice}
              onChange={(practice) => onChange({ practice, paperOnly: false })}
            />
            <Check
              label="Paper only"
              hint="For an exam that you print. It never opens online."
              checked={policy.paperOnly}
              onChange={(paperOnly) => onChange({ paperOnly, practice: false })}
            />
          </div>
        )}
        <div className="stack">
          <p className="soft">Times are in the course’s zone, {zoneName(timeZone)}.</p>
          <div className="field-pairs">
            {TIMES.slice(policy.paperOnly ? -1 : 0, policy.practice ? 1 : undefined).map(
              ([key, label, defaultTime, hint]) => (
                <TimeField
                  key={key}
                  label={label}
                  hint={policy.paperOnly ? 'Leave it empty to keep them hidden.' : hint}
                  defaultTime={defaultTime}
                  {...fieldProps(key)}
                />
              ),
            )}
          </div>
        </div>
        {!policy.practice &&
          !policy.paperOnly &&
          (policy.dueAt || policy.lateCredit.length > 0) && (
            <LateSteps
              steps={policy.lateCredit}
              issues={issues}
              onChange={(lateCredit) => onChange({ lateCredit })}
            />
          )}
        {!policy.practice && (
          <div className="field-pairs">
            {!policy.paperOnly && (
              <>
                <TextField
                  label="Attempts for each problem"
                  placeholder="Unlimited"
                  inputMode="numeric"
                  {...fieldProps('maxAttempts')}
                />
                <SelectField
                  label="Attempt that counts"
                  options={SCORING}
                  {...fieldProps('scoring')}
                />
                <TextField
                  label="New numbers after this many attempts"
                  hint="So that nobody reaches full marks by following the feedback. Leave it empty to keep the same numbers."
                  placeholder="Never"
                  inputMode="numeric"
                  {...fieldProps('newNumbersAfter')}
                />
              </>
            )}
            <SelectField
              label="Feedback"
              options={
                policy.paperOnly && policy.feedback !== 'none' ? FEEDBACK.slice(0, -1) : FEEDBACK
              }
              {...fieldProps('feedback')}
            />
            <SelectField {...MARKING} {...fieldProps('marking')} {...fixedOncePublished} />
            <TextField
              {...CARRIED_CREDIT}
              {...PERCENT_INPUT}
              {...fieldProps('carriedCredit')}
              {...fixedOncePublished}
            />
          </div>
        )}
        {!policy.practice && !policy.paperOnly && (
          <QuizFields policy={policy} issues={issues} onChange={onChange} />
        )}
      </div>
      <aside className="policy-summary stack" aria-label="In plain words">
        <h3>In plain words</h3>
        {describePolicy(policy, timeZone).map((text) => (
          <p key={text}>{text}</p>
        ))}
      </aside>
    </div>
  );
}
