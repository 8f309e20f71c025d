const BRACKET = /[([{)\]}]/;

/** Joins cells that were split inside brackets: "[7", "3]", "2" becomes "[7,3]", "2". */
export function joinBrackets(cells: string[], separator: string): string[] {
  if (!cells.some((cell) => BRACKET.test(cell))) return cells;
  const joined: string[] = [];
  let start = 0;
  let depth = 0;
  cells.forEach((cell, index) => {
    if (BRACKET.test(cell)) depth = Math.max(depth + openings(cell), 0);
    if (depth > 0) return;
    joined.push(start === index ? cell : cells.slice(start, index + 1).join(separator));
    start = index + 1;
  });
  return joined.concat(cells.slice(start));
}

/**
 * Returns "1, 4" for "(1, 4)". It is undefined unless one pair of brackets encloses all the text.
 */
export function unwrapped(text: string): string | undefined {
  return /^\s*[([{]([^()[\]{}]*)[)\]}],?\s*$/.exec(text)?.[1];
}

function openings(cell: string): number {
  let count = 0;
  for (let index = 0; index < cell.length; index++) {
    const char = cell[index];
    if (char === '(' || char === '[' || char === '{') count++;
    else if (char === ')' || char === ']' || char === '}') count--;
  }
  return count;
}
