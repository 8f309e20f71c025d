import { decoded, readXml, withoutPrefix } from './read-xml.js';
import type { StoredSheet } from './stored-sheet.js';
import { type ZipPart, zipParts } from './unzip.js';
import type { WorkbookRules } from './workbook-rules.js';
import { type Book, CellsReader } from './xlsx-cells.js';
import { numberStyles } from './xlsx-styles.js';
import { sharedStrings, unescaped } from './xlsx-text.js';

const NEEDED_PART = /^xl\/(?!theme|drawings|charts).*\.xml(?:\.rels)?$/;
/** Days are counted from the end of 1899, or from 1904 in workbooks that began on an old Mac. */
const UNIX_DAY = { from1900: 25_569, from1904: 24_107 };

interface Contents {
  /** The visible sheets, in the order of their tabs. */
  tabs: { name: string; id: string | undefined }[];
  unixDay: number;
}

/** Reads the visible sheets of an Excel workbook (.xlsx). */
export function xlsxSheets(bytes: Uint8Array, rules: WorkbookRules): StoredSheet[] {
  const parts = zipParts(
    bytes,
    (name) => NEEDED_PART.test(name),
    rules.maxXlsxBytes ?? rules.maxUnpackedBytes,
  );
  rules.onUnpacked?.();
  const { tabs, unixDay } = contentsOf(parts.get('xl/workbook.xml'));
  const paths = pathsOf(parts.get('xl/_rels/workbook.xml.rels'));
  const partFor = (type: string): ZipPart | undefined =>
    parts.get(paths.get(type) ?? `xl/${type}.xml`);
  const book: Book = {
    rules,
    unixDay,
    strings: sharedStrings(partFor('sharedStrings'), rules),
    styles: numberStyles(partFor('styles')),
    cellsLeft: rules.maxCells,
  };
  return tabs.flatMap(({ name, id }) => {
    const path = paths.get(`worksheet ${id}`);
    // A tab may be only a chart.
    if (path === undefined) return [];
    const reader = new CellsReader(book);
    readXml(parts.get(path), reader);
    book.cellsLeft -= reader.data.length * reader.width;
    return [{ sheet: name, data: reader.data }];
  });
}

function contentsOf(workbook: ZipPart | undefined): Contents {
  const contents: Contents = { tabs: [], unixDay: UNIX_DAY.from1900 };
  readXml(workbook, {
    open(tag, attributes) {
      const element = withoutPrefix(tag);
      if (element === 'workbookPr' && /^(?:1|true)$/.test(attributes().date1904 ?? ''))
        contents.unixDay = UNIX_DAY.from1904;
      if (element !== 'sheet') return;
      const { name, state, ...others } = attributes();
      if (!name || state === 'hidden' || state === 'veryHidden') return;
      const [, id] = Object.entries(others).find(([key]) => withoutPrefix(key) === 'id') ?? [];
      contents.tabs.push({ name: unescaped(decoded(name)), id });
    },
  });
  return contents;
}

/** Where the parts are, by their type, such as "styles". A sheet has its id too: "worksheet rId1". */
function pathsOf(relationships: ZipPart | undefined): Map<string, string> {
  const paths = new Map<string, string>();
  readXml(relationships, {
    open(tag, attributes) {
      if (withoutPrefix(tag) !== 'Relationship') return;
      const { Id: id, Type: url = '', Target: target = '' } = attributes();
      const type = url.slice(url.lastIndexOf('/') + 1);
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      paths.set(type === 'worksheet' ? `${type} ${id}` : type, decoded(path));
    },
  });
  return paths;
}
