import {
  format,
  ONE,
  parseLiteral,
  type Random,
  type Sheet,
  type Slot,
  type Solution,
  type TextCells,
  times,
} from '#engine';

type Written = Solution['answer'];

/** One copy of the answer for each asked cell, with that cell changed. */
export function withOneCellChanged(sheet: Sheet, answer: Written, random: Random) {
  const change = (cells: TextCells, slots: Slot[]) =>
    slots
      .filter((slot) => !slot.given && cells[slot.key] !== undefined)
      .map((slot) => ({
        slot,
        cells: { ...cells, [slot.key]: other(cells[slot.key], slot, random) },
      }))
      .filter(({ slot, cells: changed }) => changed[slot.key] !== cells[slot.key]);
  const inRows = answer.rows.flatMap((row, index) => {
    const shown = sheet.given.find((given) => given.row === index + 1)?.cells ?? {};
    const asked = sheet.columns.filter((slot) => !(slot.key in shown));
    return change(row, asked).map(({ slot, cells }) => ({
      slot,
      answer: { ...answer, rows: answer.rows.with(index, cells) },
    }));
  });
  const inFields = change(answer.fields, sheet.fields).map(({ slot, cells }) => ({
    slot,
    answer: { ...answer, fields: cells },
  }));
  return [...inRows, ...inFields];
}

function other(text: string, { type, choices = [], grouped }: Slot, random: Random): string {
  const otherChoice = (old: string) => {
    const others = choices.filter((choice) => choice !== old);
    return others.length > 0 ? random.pick(others) : old;
  };
  const otherNumber = (old: string) =>
    old.endsWith('∞') ? '99' : format(parseLiteral(old).add(ONE));
  const withOneChanged = (items: string[], change: (item: string) => string) => {
    const index = random.between(0, items.length - 1);
    return items.with(index, change(items[index]));
  };
  switch (type) {
    case 'number':
      return otherNumber(text);
    case 'numbers':
      return withOneChanged(text.split(/;? /), otherNumber).join('; ');
    case 'name':
      return otherChoice(text);
    case 'names':
      if (grouped) return text.replace(/[^{},;]+/, otherChoice);
      return withOneChanged(text.split(/;? /), otherChoice).join(' ');
    case 'code':
      return withOneChanged([...text], (digit) => (digit === '0' ? '1' : '0')).join('');
    case 'boolean':
      return text === 'yes' ? 'no' : 'yes';
  }
}

/** What someone writes who has not looked at the problem, in a table of the right size. */
export function blindAnswers(sheet: Sheet, solution: Written): Written[] {
  const filled = (slots: Slot[], like: TextCells, digit: string): TextCells =>
    Object.fromEntries(
      slots.map((slot) => [
        slot.key,
        slot.given ? like[slot.key] : blind(slot, like[slot.key], digit),
      ]),
    );
  const answers = ['0', '1'].map((digit) => ({
    rows: solution.rows.map((row) => filled(sheet.columns, row, digit)),
    fields: filled(sheet.fields, solution.fields, digit),
  }));
  const { start } = sheet;
  if (start) answers.push({ rows: times(solution.rows.length + 1, () => start), fields: {} });
  return answers;
}

function blind({ type, choices }: Slot, like = '', digit: string): string {
  if (type === 'name' || type === 'names') return choices?.[0] ?? '';
  return type === 'numbers' ? like.replace(/[^ ;]+/g, digit) : digit;
}

/** Readable but arbitrary cells, drawn mostly from the right answer so that they come close. */
export function scrambled(sheet: Sheet, solution: Written, random: Random): Written {
  const mixed = (slots: Slot[], sources: TextCells[]): TextCells =>
    Object.fromEntries(
      slots.flatMap((slot) => {
        const text = sources.length > 0 ? random.pick(sources)[slot.key] : undefined;
        const roll = random.between(0, 9);
        if (text === undefined || roll === 0) return [];
        if (roll === 1 && slot.type === 'number')
          return [[slot.key, random.pick(['0', '-3', '1/7'])]];
        return [[slot.key, roll < 4 ? other(text, slot, random) : text]];
      }),
    );
  const { rows } = solution;
  return {
    rows: times(rows.length > 0 ? random.between(0, rows.length + 2) : 0, (index) =>
      mixed(sheet.columns, random.between(0, 2) > 0 && rows[index] ? [rows[index]] : rows),
    ),
    fields: mixed(sheet.fields, [solution.fields]),
  };
}
