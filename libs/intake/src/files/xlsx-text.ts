import { readXml, withoutPrefix } from './read-xml.js';
import type { ZipPart } from './unzip.js';
import { tooWide, type WorkbookRules } from './workbook-rules.js';

/** Collects the text of one cell, which is in several runs if parts of it are styled. */
export class CellText {
  private text = '';
  private isInText = false;
  /** Japanese Excel stores beside a name how it is pronounced, which the cell does not show. */
  private isInPronunciation = false;

  open(name: string): void {
    if (name === 't' || name === 'v') this.isInText = true;
    else if (name === 'rPh') this.isInPronunciation = true;
  }

  close(name: string): void {
    this.isInText = false;
    if (name === 'rPh') this.isInPronunciation = false;
  }

  add(text: string): void {
    if (this.isInText && !this.isInPronunciation) this.text += text;
  }

  /** Gives the text so far, and starts anew. */
  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

/** Most programs store each text once, in this list, and a cell has only its index. */
export function sharedStrings(part: ZipPart | undefined, rules: WorkbookRules): string[] {
  const strings: string[] = [];
  if (!part) return strings;
  const text = new CellText();
  readXml(part, {
    open: (name) => text.open(withoutPrefix(name)),
    addText: (more) => text.add(more),
    close(tag) {
      const name = withoutPrefix(tag);
      text.close(name);
      if (name === 'si' && strings.push(text.take()) > rules.maxCells) throw tooWide(rules);
    },
  });
  return strings;
}

/** A character that XML cannot hold, such as a carriage return, is written as _x000D_. */
export function unescaped(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
