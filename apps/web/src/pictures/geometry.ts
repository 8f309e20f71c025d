import type { CSSProperties } from 'react';

export interface Point {
  x: number;
  y: number;
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Extended_Pictographic}MWmw@%]/u;

/** An estimate on the generous side, so that a layout needs no second pass to measure. */
export function textWidth(text: string | undefined, fontSize = 14): number {
  let ems = 0;
  for (const character of text ?? '') ems += WIDE.test(character) ? 1.05 : 0.64;
  return ems * fontSize;
}

export function widest(texts: readonly (string | undefined)[], fontSize?: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, fontSize)), 0);
}

/** As a style and not an attribute, since only a style glides in every browser. */
export function placedAt({ x, y }: Point): CSSProperties {
  return { transform: `translate(${x}px, ${y}px)` };
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** An element that React moves among its siblings loses its transition, so their order is fixed. */
export function inKeyOrder<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...items].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
