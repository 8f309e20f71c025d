import { type FormSlot, type Issue, listed, quote } from '#engine';
import { isBlank, isFilled, type Line } from '../files/line.js';
import type { SheetVocabulary } from './vocabulary.js';

/** A number after the set that it measures: "{A, C}, size 2" or "{A, C} → 2 activities". */
const SET_THEN_SIZE =
  /^[[{(]\p{L}[^=:]*?[\]})][\s,;:→—-]*(?:size|count|total|value)?[ =:]*(\d.*)$/u;

/** The fields of an answer as typed, gathered from wherever they stand. */
export class FieldValues {
  readonly values = new Map<FormSlot, { text: string; line: Line }>();

  constructor(
    private readonly vocabulary: SheetVocabulary,
    private readonly separator: string | undefined,
    private readonly issues: Issue[],
  ) {}

  /**
   * Records a field's value. If it was split into cells, as "A, C" or "1,25" is, they are rejoined.
   */
  add(slot: FormSlot, cells: readonly string[], line: Line, { keepsEnd = false } = {}): void {
    if (cells.every(isBlank)) return;
    const end = keepsEnd ? cells.length : cells.findLastIndex(isFilled) + 1;
    const used = cells.slice(cells.findIndex(isFilled), end);
    const typed = used.join(this.separator === '\t' ? '; ' : this.separator).trim();
    const text =
      slot.type === 'number' && typed.length < 400 ? typed.replace(SET_THEN_SIZE, '$1') : typed;
    const earlier = this.values.get(slot);
    if (!earlier) this.values.set(slot, { text, line });
    else if (earlier.text !== text) {
      const message = `It is given twice, on lines ${earlier.line.number} and ${line.number}.`;
      this.issues.push({ field: slot.key, code: 'twice', message });
    }
  }

  get areComplete(): boolean {
    return this.values.size === this.vocabulary.form.fields.length;
  }

  refuseLine({ number, cells }: Line): void {
    const { columns, fields } = this.vocabulary.form;
    const keys = listed(
      fields.map(({ key }) => key),
      'or',
    );
    const expected = [columns.length > 0 && 'a row', fields.length > 0 && `a field (${keys})`];
    const text = quote(cells.filter(isFilled).slice(0, 40).join(' ').trim());
    this.issues.push({
      code: 'unknown-line',
      message:
        `Line ${number}, ${text}, is not ${expected.filter(Boolean).join(' or ')}. ` +
        'If it is a remark, start it with #.',
    });
  }
}
