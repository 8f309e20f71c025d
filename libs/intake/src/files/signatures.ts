const SIGNATURES: readonly (readonly [start: RegExp, what: string])[] = [
  [/^\s*%PDF-/, 'a PDF'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^(?:II\*\0|MM\0\*)/, 'a TIFF image'],
  [/^BM.{4}\0{4}/s, 'a BMP image'],
  [/^\0.{3}ftyp/s, 'a photo or video'],
  [/^\xd0\xcf.\xe0/s, 'an old Office file (.xls or .doc) or a workbook with a password'],
  [/^\{\\rtf/, 'a rich-text (.rtf) document'],
  [/^(?:.\x8b[\b]|Rar!|7z\xbc\xaf)/s, 'a compressed archive'],
  [/^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table|\?xml|svg)/i, 'a web page or XML file'],
];

/** What the file is, if its first bytes show a format that we do not read. */
export function unsupportedFormat(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1', 0, 32);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}
