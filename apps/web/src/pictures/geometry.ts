import type { CSSProperties } from 'react';

export interface Point {
  x: number;
  y: number;
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Extended_Pictographic}MWmw@%]/u;

/**
 * Estimates the width of text in pixels, on the wide side, so that a layout need not render the
 * text to measure it.
 */
export function textWidth(text: string | undefined, fontSize = 14): number {
  let ems = 0;
  for (const character of text ?? '') ems += WIDE.test(character) ? 1.05 : 0.64;
  return ems * fontSize;
}

export function maxTextWidth(texts: readonly (string | undefined)[], fontSize?: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, fontSize)), 0);
}

/** Positions an element with a CSS transform. Not every browser animates the SVG attribute. */
export function placedAt({ x, y }: Point): CSSProperties {
  return { transform: `translate(${x}px, ${y}px)` };
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/**
 * Sorts items by key, so that they keep their order from frame to frame. When React reorders an
 * element among its siblings, its CSS transition is lost.
 */
export function inKeyOrder<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...items].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
