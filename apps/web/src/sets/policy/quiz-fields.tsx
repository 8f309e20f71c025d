import type { ReactNode } from 'react';
import type { Issue } from '../../api/types';
import { Collapsible } from '../../ui/collapsible';
import { Check, TextField } from '../../ui/fields';
import { issuesIn, messageAt } from '../issues';
import { type PolicyForm, hasIssueIn } from './policy-form';

export function QuizFields(form: PolicyForm): ReactNode {
  const { policy, issues, onChange } = form;
  const { timeLimitMinutes, revealWhenTimeIsUp, attemptCredit } = policy;
  return (
    <>
      <Collapsible
        title="Time limit, for a quiz or an exam"
        inUse={timeLimitMinutes !== ''}
        hasError={hasIssueIn(form, ['timeLimitMinutes'])}
      >
        <div className="stack">
          <div className="field-pairs">
            <TextField
              label="Time limit in minutes"
              hint="Each student starts their own clock, and sees no problem before that."
              placeholder="None"
              inputMode="numeric"
              error={messageAt(issues, 'timeLimitMinutes')}
              value={timeLimitMinutes}
              onChange={(value) => onChange({ timeLimitMinutes: value })}
            />
          </div>
          {timeLimitMinutes.trim() && (
            <Check
              label="Show a student marks and solutions as soon as their own time is up"
              hint="They could pass these on to students who have not started yet."
              checked={revealWhenTimeIsUp}
              onChange={(value) => onChange({ revealWhenTimeIsUp: value })}
            />
          )}
        </div>
      </Collapsible>
      <Collapsible
        title="Less credit for later attempts"
        inUse={attemptCredit !== ''}
        hasError={hasIssueIn(form, ['attemptCredit'])}
      >
        <div className="field-pairs">
          <TextField
            label="Credit of each attempt (%)"
            hint="Such as 100, 80, 50. The last number also holds for all later attempts."
            error={describeIssue(issuesIn(issues, 'attemptCredit')[0])}
            value={attemptCredit}
            onChange={(value) => onChange({ attemptCredit: value })}
          />
        </div>
      </Collapsible>
    </>
  );
}

/** The server's own message speaks of shares from 0 to 1, and the field holds percentages. */
function describeIssue(issue: Issue | undefined): string | undefined {
  return issue && 'Write up to 30 numbers from 1 to 100. None may be larger than the one before.';
}
