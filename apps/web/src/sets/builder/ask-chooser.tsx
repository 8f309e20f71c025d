import type { ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Collapsible } from '../../ui/collapsible';
import { Check } from '../../ui/fields';
import { type Sample, type Source, useSample } from '../samples';
import { type Members, withMember } from '../schema-form/schema';

type Askable = Sample['askable'][number];

interface Props {
  /** The fixed problem or the options, as they are in the form. */
  value: Members;
  /** The same once typing has paused, and the seed of the sample that is shown. */
  source: Source;
  seed: string;
  /** Of the sample for `value`, if that has loaded. */
  current: readonly Askable[] | undefined;
  error: string | undefined;
  /** Undefined stands for the usual ones. */
  onChange: (ask: string[] | undefined) => void;
}

const PLACES = [
  ['column', 'In each row of the table'],
  ['field', 'Once'],
] as const;

/** Chooses the columns and fields of a problem. It stays folded, since most keep the usual ones. */
export function AskChooser(props: Props): ReactNode {
  // In the options of `prefix-decode`, a word in `ask` chooses another question.
  if (typeof props.value.ask === 'string') return null;
  return (
    <Collapsible title="What students fill in" inUse={props.value.ask !== undefined}>
      <Choices {...props} />
    </Collapsible>
  );
}

function Choices({ value, source, seed, current, error, onChange }: Props): ReactNode {
  // A choice that is refused has no sample, so the list comes from the usual one.
  const askable = useSample(withUsualAsk(source), seed).data?.askable ?? [];
  const ask = Array.isArray(value.ask) ? (value.ask as string[]) : undefined;
  const usual = keysOf(askable.filter((one) => one.default));
  const chosen = ask && current ? keysOf(current.filter((one) => one.asked)) : (ask ?? usual);
  const choose = (keys: readonly string[]): void => {
    const inOrder = keysOf(askable).filter((key) => keys.includes(key));
    onChange(String(inOrder) === String(usual) ? undefined : inOrder);
  };
  const toggle = (one: Askable, isOn: boolean): void => {
    const rivals = askable.filter(
      (other) => other.insteadOf === one.key || one.insteadOf === other.key,
    );
    const others = chosen.filter((key) => key !== one.key);
    choose(isOn ? [one.key, ...others.filter((key) => !keysOf(rivals).includes(key))] : others);
  };
  const result = askable.find((one) => one.isOptimum);
  const hasTable = askable.some(({ key, place }) => place === 'column' && chosen.includes(key));

  return (
    <div className="stack ask-chooser">
      {PLACES.map(([place, legend]) => {
        const choices = askable.filter((one) => one.place === place);
        if (choices.length === 0) return null;
        return (
          <fieldset key={place} className="stack tight">
            <legend>{legend}</legend>
            {choices.map((one) => (
              <Check
                key={one.key}
                label={one.label}
                checked={chosen.includes(one.key)}
                onChange={(isOn) => toggle(one, isOn)}
              />
            ))}
          </fieldset>
        );
      })}
      {error && (
        <p className="field-error" role="alert">
          {chosen.length === 0 ? 'Choose at least one.' : error}
        </p>
      )}
      {ask && !hasTable && !error && (
        <p className="field-hint">
          With no table, a mistake on the way earns nothing, and feedback cannot say where it was.
        </p>
      )}
      <div className="row">
        {result && (
          <Button small onClick={() => choose([result.key])}>
            Only the result
          </Button>
        )}
        <Button small disabled={!ask} onClick={() => choose(usual)}>
          The usual ones
        </Button>
      </div>
    </div>
  );
}

function keysOf(askable: readonly Askable[]): string[] {
  return askable.map(({ key }) => key);
}

function withUsualAsk(source: Source): Source {
  if ('problem' in source) return { problem: { ...source.problem, ask: undefined } };
  return { ...source, options: withMember(source.options ?? {}, 'ask', undefined) };
}
