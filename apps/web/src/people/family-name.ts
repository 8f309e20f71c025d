/** Words that begin a family name, as in "van der Berg", "de la Cruz" and "bin Said". */
const PARTICLE =
  /^(?:van|von|vom|zu|zur|ter|ten|de|del|della|di|da|das|do|dos|du|la|le|el|al|bin|binti|ibn|st\.?)$/i;
const SUFFIX = /[ ,]+(?:Jr|Jnr|Sr|Snr|II|III|IV|Ph\.?D)\.?$/;
/** In Chinese, Japanese and Korean script, the family name comes first. */
const FAMILY_FIRST = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

const isInCapitals = (word: string): boolean => /^\p{Lu}{2}[\p{Lu}'’-]*$/u.test(word);

/**
 * Rewrites a name so that it sorts by family name: "Ada Lovelace" becomes "Lovelace, Ada". A member
 * has one name, so this goes by the way in which it is written.
 */
export function familyNameFirst(name: string): string {
  const bare =
    name
      .normalize()
      .replace(/\s*\(.*?\)/g, '')
      .trim()
      .replace(SUFFIX, '') || name;
  // A name that ends in a number, such as "Student 10", is a label.
  if (bare.includes(',') || FAMILY_FIRST.test(bare) || /\d$/.test(bare)) return bare;
  const words = bare.split(/\s+/);
  const family = familyNameIn(words).join(' ');
  return `${family}, ${bare}`;
}

function familyNameIn(words: readonly string[]): readonly string[] {
  // Some rosters mark it with capitals, as in "YAMADA Taro". The two capitals of "AJ Smith" do not.
  const marked = words.filter(isInCapitals);
  const isMixedCase = words.some((word) => /\p{Ll}/u.test(word));
  if (isMixedCase && marked.join('').length > 2) return marked;
  const particle = words.findIndex((word, at) => at > 0 && PARTICLE.test(word));
  return particle === -1 ? words.slice(-1) : words.slice(particle);
}
