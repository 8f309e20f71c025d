import './markdown.css';
import { type ReactNode, Suspense, createContext, lazy, use, useMemo } from 'react';
import toElements, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import type { FormulaProps } from './formula';
import { type Piece, asTex, takePieces } from './pieces';
import { type Values, place } from './placeholders';
import { putBackPieces } from './put-back-pieces';

export interface MarkdownProps {
  text: string;
  /** What stands for each `{{name}}`. */
  values?: Values;
}

const NO_VALUES: Values = {};
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

const FormulaSource = ({ source }: FormulaProps): ReactNode => source;
const Formula = lazy(() => import('./formula').catch(() => ({ default: FormulaSource })));
const Pieces = createContext({ pieces: [] as Piece[], values: NO_VALUES });

function PlacedFormula({ index }: { index: number }): ReactNode {
  const { pieces, values } = use(Pieces);
  const piece = pieces[index];
  if (!piece || 'name' in piece) return null;
  const source = place(piece.source, values);
  return (
    <Suspense fallback={<span aria-busy="true">{source}</span>}>
      <Formula tex={place(piece.tex, values, asTex)} isDisplay={piece.isDisplay} source={source} />
    </Suspense>
  );
}

/** It opens in a new tab, so that a student never leaves their table, or their LMS. */
function OutsideLink({ href, children }: { href?: string; children?: ReactNode }): ReactNode {
  if (!href || !SAFE_ADDRESS.test(href)) return children;
  return (
    <a href={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}

const COMPONENTS: Components = {
  span: ({ node }) => <PlacedFormula index={Number(node?.properties.dataFormula)} />,
  a: ({ href, children }) => <OutsideLink href={href}>{children}</OutsideLink>,
  // Loading an image would tell another host who is reading, so an image is only a link.
  img: ({ src, alt }) => <OutsideLink href={src}>{alt || 'Image'}</OutsideLink>,
  input: ({ checked }) => (checked ? '☑' : '☐'),
  table: ({ children }) => <table tabIndex={0}>{children}</table>,
  // The page has the first two levels of heading.
  h1: 'h3',
  h2: 'h3',
  h3: 'h4',
};

export default function Formatted({ text: typed, values = NO_VALUES }: MarkdownProps): ReactNode {
  const { pieces, elements } = useMemo(() => format(typed, values), [typed, values]);
  return <Pieces value={{ pieces, values }}>{elements}</Pieces>;
}

function format(typed: string, values: Values): { pieces: Piece[]; elements: ReactNode } {
  const { text, pieces } = takePieces(typed);
  try {
    const elements = toElements({
      children: text,
      components: COMPONENTS,
      remarkPlugins: [[remarkGfm, { singleTilde: false }], () => putBackPieces(pieces, values)],
    });
    return { pieces, elements };
  } catch {
    return { pieces, elements: <p className="as-typed">{place(typed, values)}</p> };
  }
}
