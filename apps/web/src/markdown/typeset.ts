import katex from 'katex';

/** With macros of its own, a short formula can grow into millions of symbols. */
const DEFINITION = /\\(?:[gex]?def|(?:future)?let|(?:re)?newcommand|providecommand)(?![a-zA-Z])/;
/** KaTeX makes as many columns as `alignat` asks for, before it reads any of them. */
const ALIGNAT = /\\begin\s*\{\s*align(?:ed)?at/;
const MAX_HTML = 1_000_000;

/**
 * Returns a formula as HTML, or why it cannot be shown. KaTeX escapes all text, and without `trust`
 * it makes no links, images or attributes of the author's.
 *
 * The content security policy ignores `style` attributes, so they are given as `data-style`.
 */
export function typeset(tex: string, isDisplay: boolean): { html: string } | { error: string } {
  if (DEFINITION.test(tex)) return { error: 'A formula cannot define commands' };
  if (ALIGNAT.test(tex)) return { error: 'Use aligned in place of alignat' };
  try {
    const html = katex.renderToString(tex, {
      displayMode: isDisplay,
      trust: false,
      strict: 'ignore',
      errorColor: 'var(--wrong)',
      maxSize: 10,
      maxExpand: 1000,
    });
    if (html.length > MAX_HTML) return { error: 'This formula is too long' };
    return { html: html.replaceAll(' style="', ' data-style="') };
  } catch (error) {
    const isInTex = error instanceof katex.ParseError;
    return { error: isInTex ? error.rawMessage : 'This formula is nested too deeply' };
  }
}
