// The package ships no types. These cover the part that we use.
declare module 'saxen' {
  export function decode(text: string): string;

  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Record<string, string> | false) => void,
    ): this;
    on(event: 'closeTag' | 'text' | 'cdata', handler: (nameOrText: string) => void): this;
    /** These two throw if the XML is not well formed. */
    write(xml: string): this;
    end(): void;
  }
}
