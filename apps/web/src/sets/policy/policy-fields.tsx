import type { ReactNode } from 'react';
import { useCourse } from '../../course/course';
import { Collapsible } from '../../ui/collapsible';
import { Check, TextField } from '../../ui/fields';
import { describePolicy } from './describe-policy';
import { HelpFields } from './help-fields';
import { LateSteps } from './late-steps';
import { zoneName } from './local-time';
import { MarkingFields } from './marking-fields';
import { type PolicyForm, fieldProps, hasIssueIn } from './policy-form';
import { QuizFields } from './quiz-fields';
import { TimeField } from './time-field';

/** What most homework needs is in view. The rest is folded, and the summary says what it comes to. */
export function PolicyFields({
  isPublished,
  ...form
}: PolicyForm & { isPublished: boolean }): ReactNode {
  const { timeZone } = useCourse();
  const { policy, onChange } = form;
  const { practice, paperOnly } = policy;
  const isHandedIn = !practice && !paperOnly;
  return (
    <div className="main-and-aside">
      <div className="card stack loose">
        {!isPublished && (
          <div className="field-pairs">
            <Check
              label="Practice set"
              hint="Fresh variants on demand, open solutions and no grades."
              checked={practice}
              onChange={(checked) => onChange({ practice: checked, paperOnly: false })}
            />
            <Check
              label="Paper only"
              hint="For an exam that you print. It never opens online."
              checked={paperOnly}
              onChange={(checked) => onChange({ paperOnly: checked, practice: false })}
            />
          </div>
        )}
        <div className="stack">
          <p className="soft">Times are in the course’s zone, {zoneName(timeZone)}.</p>
          <div className="field-pairs">
            {!paperOnly && (
              <TimeField
                label="Opens"
                hint="Leave it empty to open the set when you publish it."
                defaultTime="00:00"
                {...fieldProps(form, 'opensAt')}
              />
            )}
            {isHandedIn && (
              <TimeField
                label="Due"
                hint="Leave it empty for no deadline."
                defaultTime="23:59"
                {...fieldProps(form, 'dueAt')}
              />
            )}
            {!practice && (
              <TimeField
                label="Solutions come out"
                hint={`Leave it empty to keep them hidden.${paperOnly ? '' : ' Nobody sees them while they can still hand in.'}`}
                defaultTime="00:00"
                {...fieldProps(form, 'solutionsAt')}
              />
            )}
            {isHandedIn && (
              <TextField
                label="Attempts for each problem"
                placeholder="Unlimited"
                inputMode="numeric"
                {...fieldProps(form, 'maxAttempts')}
              />
            )}
          </div>
        </div>
        {!practice && (
          <div className="policy-folds">
            {isHandedIn && <LateFields {...form} />}
            <MarkingFields isPublished={isPublished} {...form} />
            {isHandedIn && <QuizFields {...form} />}
            {isHandedIn && <HelpFields {...form} />}
          </div>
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

function LateFields(form: PolicyForm): ReactNode {
  const { dueAt, closesAt, lateCredit } = form.policy;
  return (
    <Collapsible
      title="Late answers"
      inUse={closesAt !== '' || lateCredit.length > 0}
      hasError={hasIssueIn(form, ['closesAt', 'lateCredit'])}
    >
      <div className="field-pairs">
        {dueAt || lateCredit.length > 0 ? (
          <LateSteps
            steps={lateCredit}
            issues={form.issues}
            onChange={(steps) => form.onChange({ lateCredit: steps })}
          />
        ) : (
          <p className="soft">Once the set has a due date, you can give less credit after it.</p>
        )}
        <TimeField
          label="Closes"
          hint="Leave it empty to close when the set is due, or when late credit ends."
          defaultTime="23:59"
          {...fieldProps(form, 'closesAt')}
        />
      </div>
    </Collapsible>
  );
}
