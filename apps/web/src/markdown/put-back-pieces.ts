import type { Nodes, PhrasingContent, Root } from 'mdast';
import { MARKER, type Piece } from './pieces';
import { type Values, place } from './placeholders';

/** Nobody nests lists this deep, and thousands of levels would stop a browser. */
const MAX_DEPTH = 30;

/**
 * A remark plugin that puts back what `takePieces` took out. A value becomes text, and a formula
 * becomes a `span` with its index in `data-formula`. HTML becomes text too.
 */
export function putBackPieces(pieces: readonly Piece[], values: Values): (root: Root) => void {
  const asTyped = (text: string): string =>
    text.replace(MARKER, (_, index: string) => place(pieces[Number(index)]?.source ?? '', values));

  const inText = (text: string): PhrasingContent[] =>
    text.split(MARKER).map((part, at) => {
      if (at % 2 === 0) return { type: 'text', value: part };
      const piece = pieces[Number(part)];
      if (!piece || 'name' in piece) {
        return { type: 'text', value: place(piece?.source ?? '', values) };
      }
      const data = { hName: 'span', hProperties: { dataFormula: part } };
      return { type: 'emphasis', children: [], data };
    });

  const visit = (node: Nodes, depth: number): void => {
    if (depth > MAX_DEPTH) throw new Error('This text is nested too deeply.');
    if (node.type === 'code' || node.type === 'inlineCode') node.value = asTyped(node.value);
    if ('url' in node) node.url = asTyped(node.url);
    if ('alt' in node) node.alt = asTyped(node.alt ?? '');
    if (!('children' in node)) return;
    const holdsBlocks = ['root', 'blockquote', 'listItem'].includes(node.type);
    const parent: { children: Nodes[] } = node;
    parent.children = parent.children.flatMap((child): Nodes[] => {
      if (child.type === 'text' || child.type === 'html') {
        const children = inText(child.value);
        return holdsBlocks ? [{ type: 'paragraph', children }] : children;
      }
      visit(child, depth + 1);
      return [child];
    });
  };
  return (root) => visit(root, 0);
}
