/** What a diagnosis code stands for. */
export interface Code {
  /** What the student did, as the class report lists it: "Lost a weight". */
  label: string;
  /**
   * A slip is clerical, such as a wrong sum, and costs its cell. A decision is a choice that the
   * algorithm makes, such as which weights to merge, and a wrong one costs its whole row.
   */
  type: 'slip' | 'decision';
  /** Set by `slipOrGuess`. */
  mayBeGuess?: boolean;
}
export type Codes = Readonly<Record<string, Code>>;

export function slip(label: string): Code {
  return { label, type: 'slip' };
}

/**
 * A slip that a guess also looks like, as nearly any codeword is one bit away from the right one.
 * One or two are slips. From three in a table, each counts as a wrong decision.
 */
export function slipOrGuess(label: string): Code {
  return { label, type: 'slip', mayBeGuess: true };
}

export function decision(label: string): Code {
  return { label, type: 'decision' };
}

/** The codes that the engine gives, whatever the kind. */
export const ENGINE_CODES: Codes = {
  blank: slip('Left a cell blank'),
  'skipped-step': slip('Skipped a step'),
  'repeated-step': slip('Wrote a step twice'),
  miscopied: slip('Miscopied a name or a word'),
  'extra-row': slip('Wrote a row that is no step'),
  'ended-early': slip('Ran out of steps after an earlier mistake'),
  unrelated: decision('Wrote a row far from any legal step'),
  'wrong-step': decision('Wrote a row that no right step gives'),
  'wrong-cell': slip('Wrote a cell that does not fit its row'),
  'wrong-optimum': slip('Gave the wrong final result'),
};

export function isDecision(codes: Codes, code: string | undefined): boolean {
  return code !== undefined && (codes[code] ?? ENGINE_CODES[code])?.type === 'decision';
}
