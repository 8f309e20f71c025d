import { strToU8, zipSync } from 'fflate';

const escaped = (text) => text.replace(/[&<>']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A cell with these attributes, and the text that the spreadsheet shows for it. */
export const cell = (attributes, shown?) => ({
  xml: `<table:table-cell ${attributes}>${shown === undefined ? '' : `<text:p>${shown}</text:p>`}</table:table-cell>`,
});

export const float = (value, shown = value, more = '') =>
  cell(`office:value-type="float" office:value="${value}" ${more}`, shown);

function cellXml(value) {
  if (value === null) return '<table:table-cell/>';
  if (typeof value === 'number') return float(value).xml;
  return value.xml ?? cell('office:value-type="string"', escaped(value)).xml;
}

export const row = (cells, count = 1) =>
  `<table:table-row table:number-rows-repeated="${count}">${cells.map(cellXml).join('\n')}</table:table-row>`;

/** Each row is a list of cells, or its XML. */
export const sheet = (rows, name = 'Sheet1', style = 'shown') =>
  `<table:table table:name="${name}" table:style-name="${style}">
  ${rows.map((one) => (typeof one === 'string' ? one : row(one))).join('\n')}</table:table>`;

export function odsPackage(sheets, { body = 'office:spreadsheet', manifest = '' } = {}) {
  const style = (name, display) =>
    `<style:style style:name="${name}" style:family="table"><style:table-properties table:display="${display}"/></style:style>`;
  const content = `<?xml version="1.0" encoding="UTF-8"?>
    <office:document-content office:version="1.2">
      <office:automatic-styles>${style('hidden', false)}${style('shown', true)}</office:automatic-styles>
      <office:body><${body}>${sheets.join('')}</${body}></office:body>
    </office:document-content>`;
  return Buffer.from(
    zipSync({
      mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
      'content.xml': strToU8(content),
      'META-INF/manifest.xml': strToU8(`<manifest:manifest>${manifest}</manifest:manifest>`),
    }),
  );
}

export const odsFile = (rows) => odsPackage([sheet(rows)]);
