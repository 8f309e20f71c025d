import { expect, test } from '@jest/globals';
import { asTex, takePieces } from './pieces';
import { place } from './placeholders';
import { typeset } from './typeset';

const formulasIn = (text: string) =>
  takePieces(text).pieces.flatMap((piece) =>
    'tex' in piece ? [piece.isDisplay ? [piece.tex] : piece.tex] : [],
  );

test.each([
  ['It costs $5 and $10.', []],
  ['From $5-$10, or US$5/US$6.', []],
  ['From 5$ to 10$.', []],
  ['From ${{min}}-${{max}}.', []],
  ['It costs $5, so $x_1 * y_2$ is free.', ['x_1 * y_2']],
  ['\\$x\\$ and $a \\$ b$', ['a \\$ b']],
  ['`$HOME` and `PATH$`', []],
  ['$a\r\n\r\nb$', []],
  ['$2n$ and \\( k \\)', ['2n', ' k ']],
  ['$$\na \\\\\nb\n$$ and \\[c\\]', [['\na \\\\\nb\n'], ['c']]],
  ['$W = {{capacity}}$', ['W = {{capacity}}']],
])('the formulas in %j', (text, formulas) => {
  expect(formulasIn(text)).toEqual(formulas);
});

test('a value is text in a formula, whatever its characters', () => {
  const values = { k: '12', symbols: '\\frac, }, $, %, a_b^~', weights: '1/3, 2.5' };
  const tex = place('2^{{k}} \\{{{weights}}\\} \\text{{{weights}}} {{symbols}}', values, asTex);
  const result = typeset(tex, false);
  const html = 'html' in result ? result.html : result.error;
  expect(html).toContain('<msup><mn>2</mn><mn>12</mn></msup>');
  expect(html.replace(/<[^>]*>/g, '')).toContain('{1/3,2.5}1/3,\u00a02.5\\frac,},$,%,a_b^~');
  expect(place('{{constructor}} {{ k }}', values)).toBe('{{constructor}} 12');
});

test.each([
  ['\\def\\a{\\a\\a}\\a', 'cannot define commands'],
  ['\\newcommand{\\a}[1]{#1#1}\\a{\\a{x}}', 'cannot define commands'],
  ['\\begin{alignedat}{999999999}x\\end{alignedat}', 'in place of alignat'],
  ['{'.repeat(20_000), 'nested too deeply'],
  ['\\frac{1}', 'Unexpected end of input'],
])('formula %# is refused with the reason', (tex, reason) => {
  expect(typeset(tex, true)).toEqual({ error: expect.stringContaining(reason) });
});

test('a formula makes no link, image, attribute or huge box', () => {
  const tex = String.raw`\href{javascript:alert(1)}{a} \includegraphics{https://example.org/a.png}
    \htmlId{x}{b} \text{<img src=x style="a">} \rule{9999em}{9999em}`;
  const result = typeset(tex, false);
  const tags = ('html' in result ? result.html : '').match(/<[^>]*>/g) ?? [];
  expect(tags.length).toBeGreaterThan(10);
  expect(tags.join('')).not.toMatch(/<a |<img|href=|src=| id=| style=|9999/);
});
