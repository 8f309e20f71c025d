import { type Form, type FormSlot, type Issue, listed, quote } from '#engine';
import { isBlank, isFilled, type Line } from '../files/line.js';

/** A number after the set that it measures: "{A, C}, size 2" or "{A, C} → 2 activities". */
const SET_THEN_SIZE =
  /^[[{(]\p{L}[^=:]*?[\]})][\s,;:→—-]*(?:size|count|total|value)?[ =:]*(\d.*)$/u;

/** The fields of an answer as typed, gathered from wherever they stand, and what is wrong so far. */
export class FieldValues {
  constructor(
    readonly form: Form,
    readonly separator: string | undefined,
    readonly values = new Map<FormSlot, { text: string; line: Line }>(),
    readonly issues: Issue[] = [],
  ) {}

  copy(): FieldValues {
    return new FieldValues(this.form, this.separator, new Map(this.values), [...this.issues]);
  }

  /** Records a field's value. If it was split into cells, as "A, C" or "1,25" is, it is rejoined. */
  add(slot: FormSlot, cells: readonly string[], line: Line, { keepsEnd = false } = {}): void {
    if (cells.every(isBlank)) return;
    const end = keepsEnd ? cells.length : cells.findLastIndex(isFilled) + 1;
    const used = cells.slice(cells.findIndex(isFilled), end);
    const typed = used.join(this.separator === '\t' ? '; ' : this.separator).trim();
    const isNumber = slot.type === 'number' && typed.length < 400;
    const text = isNumber ? typed.replace(SET_THEN_SIZE, '$1') : typed;
    const earlier = this.values.get(slot) ?? { text, line };
    this.values.set(slot, earlier);
    const message = `It is given twice, on lines ${earlier.line.number} and ${line.number}.`;
    if (earlier.text !== text) this.issues.push({ field: slot.key, code: 'twice', message });
  }

  get areComplete(): boolean {
    return this.values.size === this.form.fields.length;
  }

  refuseLine({ number, cells }: Line): void {
    const keys = this.form.fields.map(({ key }) => key);
    const field = keys.length > 0 && `a field (${listed(keys, 'or')})`;
    const expected = [this.form.columns.length > 0 && 'a row', field].filter(Boolean).join(' or ');
    const text = quote(cells.filter(isFilled).slice(0, 40).join(' ').trim());
    const message = `Line ${number}, ${text}, is not ${expected}. If it is a remark, start it with #.`;
    this.issues.push({ code: 'unknown-line', message });
  }
}
