import { type ReactNode, useDeferredValue, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Markdown } from '../../markdown/markdown';
import { type Values, namesIn, place } from '../../markdown/placeholders';
import { Check, TextField } from '../../ui/fields';
import { Notice } from '../../ui/notice';
import type { Sample, Words } from '../samples';
import { MarkdownField } from './markdown-field';

const AND = new Intl.ListFormat('en-GB');
const VALUE_PREVIEW_LENGTH = 60;

interface Props {
  words: Words;
  /** What the problem is called without a title of its own. */
  kindTitle: string;
  sample: Sample | undefined;
  onChange: (changes: Words) => void;
}

export function WordsFields({ words, kindTitle, sample, onChange }: Props): ReactNode {
  const { title = '', standardPrompt = true } = words;
  const prompt = words.prompt ?? '';
  const previewed = useDeferredValue(prompt);
  const input = useRef<HTMLTextAreaElement>(null);
  const values = sample?.promptValues ?? {};
  const unknown = sample && namesIn(prompt).find((name) => !Object.hasOwn(values, name));
  const lost = sample && !standardPrompt ? numbersOnlyInStandardPrompt(prompt, sample) : [];
  const insert = (text: string): void => {
    const area = input.current;
    if (!area) return;
    const { selectionStart: from, selectionEnd: to } = area;
    flushSync(() => onChange({ prompt: prompt.slice(0, from) + text + prompt.slice(to) }));
    area.focus();
    area.setSelectionRange(from + text.length, from + text.length);
  };
  return (
    <div className="stack">
      <TextField
        label="Title of the problem"
        placeholder={kindTitle}
        value={title}
        onChange={(text) => onChange({ title: text })}
      />
      <MarkdownField
        ref={input}
        label="Prompt"
        error={unknown && `This problem has no {{${unknown}}}. Use a name from the list below.`}
        value={prompt}
        onChange={(text) => onChange({ prompt: text })}
      />
      {prompt.trim() && (
        <section className="sample prompt-preview" aria-label="Preview of the prompt">
          <Markdown text={previewed} values={sample?.promptValues} />
        </section>
      )}
      <Placeholders values={values} onPick={insert} />
      {prompt.trim() && (
        <Check
          label="Also show the standard prompt"
          hint="It says what to write in each row."
          checked={standardPrompt}
          onChange={(checked) => onChange({ standardPrompt: checked })}
        />
      )}
      {prompt.trim() && lost.length > 0 && (
        <Notice tone="warning">
          The standard prompt gives {AND.format(lost)}, and yours does not. Students may need this.
        </Notice>
      )}
    </div>
  );
}

function Placeholders({
  values,
  onPick,
}: {
  values: Values;
  onPick: (text: string) => void;
}): ReactNode {
  const entries = Object.entries(values);
  if (entries.length === 0) return null;
  return (
    <fieldset className="stack tight">
      <legend>Place the student’s own numbers</legend>
      <div className="placeholders">
        {entries.map(([name, value]) => (
          <button key={name} type="button" onClick={() => onPick(`{{${name}}}`)}>
            <code>{`{{${name}}}`}</code> <span>{value.slice(0, VALUE_PREVIEW_LENGTH)}</span>
          </button>
        ))}
      </div>
    </fieldset>
  );
}

/** Some numbers, such as the cost of a given tree, are stated only in the standard prompt. */
function numbersOnlyInStandardPrompt(prompt: string, { sheet, promptValues }: Sample): string[] {
  // A step's number, as in "1. Sort", is not one of the problem's.
  const numbersIn = (text: string): string[] =>
    text.replace(/^\d+\. /gm, '').match(/\d+(?:[.:/]\d+)?/g) ?? [];
  const own = [place(prompt, promptValues), ...sheet.figures.map(({ title }) => title)].flatMap(
    numbersIn,
  );
  return [...new Set(numbersIn(sheet.prompt))].filter((one) => one !== '0' && !own.includes(one));
}
