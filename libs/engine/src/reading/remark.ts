/** Matches a remark that offers a second answer or changes the first, like "or 6" or "thousand". */
const CHANGES_THE_ANSWER = /^(?:or|maybe|perhaps|thousands?|millions?|billions?)\b|^%$/i;

/** Splits "4 (A, B)" into the value and the remark in the final brackets. */
export function splitRemark(text: string): { head: string; remark: string } | undefined {
  const end = text.length - (text.endsWith('.') ? 2 : 1);
  if (!/[)\]}]/.test(text.charAt(end))) return undefined;
  for (let index = end, depth = 0; index > 0; index--) {
    const char = text.charAt(index);
    if (')]}'.includes(char)) depth++;
    else if ('([{'.includes(char) && --depth === 0) {
      return { head: text.slice(0, index), remark: text.slice(index + 1, end).trim() };
    }
  }
  return undefined;
}

export function isHarmlessRemark(remark: string): boolean {
  return !CHANGES_THE_ANSWER.test(remark);
}
