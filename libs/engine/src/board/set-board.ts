import { writeCells } from '../answer.js';
import type { Drawing } from '../pictures/picture.js';
import type { BoardRules } from './board.js';
import { partsOf } from './parts.js';

/** A board on which any parts of one picture are tapped, and then written into a field as a set. */
export function setBoard<Row>(field: string, drawing: Drawing, prompt: string): BoardRules<Row> {
  const options = [...partsOf(drawing)].map(([name, label]) => ({ name, label, inPicture: true }));
  return () => ({
    drawing,
    choice: {
      prompt,
      options,
      least: 1,
      most: options.length,
      play: (tapped) => {
        const names = options.map(({ name }) => name).filter((name) => tapped.includes(name));
        return { edits: [], fields: writeCells({ [field]: names }) };
      },
    },
  });
}
