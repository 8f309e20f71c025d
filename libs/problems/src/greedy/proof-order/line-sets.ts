/** Some of a proof's lines: bit i stands for the line at index i. */
export type LineSet = number;

export function only(line: number): LineSet {
  return 1 << line;
}

export function has(set: LineSet, line: number): boolean {
  return (set & only(line)) !== 0;
}

export function setOf(lines: readonly number[]): LineSet {
  return lines.reduce((set, line) => set | only(line), 0);
}

export function linesIn(set: LineSet): number[] {
  const lines: number[] = [];
  for (let line = 0; set >> line !== 0; line++) if (has(set, line)) lines.push(line);
  return lines;
}
