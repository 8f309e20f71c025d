import { counted, type InputError, quote } from '#engine';
import { badFile } from './bad-file.js';
import { jsonNumber } from './json-number.js';
import { MAX_CELLS, MAX_JSON_DEPTH } from './limits.js';

const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these inside a string
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
/**
 * Matches a run of escapes. The run is bounded because the regular-expression engine uses stack
 * space for each repeat.
 */
const ESCAPES = /(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})){1,1000}/y;
const WORDS = new Map(Object.entries({ true: true, false: false, null: null }));

/**
 * Parses JSON without losing anything: a number that a double would change stays text, and a
 * repeated key is refused. `JSON.parse` does neither, and does not always say where it stopped.
 */
export function parseJson(text: string): unknown {
  return new JsonParser(text).document();
}

class JsonParser {
  private index = 0;
  private values = 0;

  constructor(private readonly text: string) {}

  document(): unknown {
    if (this.text.startsWith('\ufeff')) this.index++;
    const value = this.value(0);
    if (this.peek() !== '') throw this.expected('the end');
    return value;
  }

  private value(depth: number): unknown {
    if (++this.values > MAX_CELLS)
      throw this.syntaxError(`it has over ${counted(MAX_CELLS, 'value')}`);
    const first = this.peek();
    if (first === '"') return this.string();
    if (first !== '[' && first !== '{') return this.scalar();
    if (depth === MAX_JSON_DEPTH)
      throw this.syntaxError(`it nests over ${counted(depth, 'level')} deep`);
    this.index++;
    return first === '[' ? this.array(depth + 1) : this.object(depth + 1);
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.consume(']')) return items;
    do items.push(this.value(depth));
    while (this.consume(','));
    if (!this.consume(']')) throw this.expected('a comma or ]');
    return items;
  }

  private object(depth: number): Record<string, unknown> {
    const members: Record<string, unknown> = {};
    if (this.consume('}')) return members;
    do {
      if (this.peek() !== '"') throw this.expected('a key in double quotes');
      const key = this.string();
      if (Object.hasOwn(members, key))
        throw this.syntaxError(`the key ${quote(key)} is given twice`);
      if (key === '__proto__') throw this.syntaxError(`the key ${quote(key)} is not allowed`);
      if (!this.consume(':')) throw this.expected('a colon');
      members[key] = this.value(depth);
    } while (this.consume(','));
    if (!this.consume('}')) throw this.expected('a comma or }');
    return members;
  }

  private string(): string {
    const start = this.index++;
    let hasEscapes = false;
    while (this.skipMatch(PLAIN_TEXT) && this.text[this.index] === '\\') {
      if (!this.skipMatch(ESCAPES)) throw this.syntaxError('a backslash must be written as \\\\');
      hasEscapes = true;
    }
    if (this.text[this.index] !== '"') throw this.syntaxError('a closing quote is missing');
    const literal = this.text.slice(start, ++this.index);
    return hasEscapes ? (JSON.parse(literal) as string) : literal.slice(1, -1);
  }

  private scalar(): unknown {
    const start = this.index;
    if (!this.skipMatch(SCALAR)) throw this.expected('a value');
    const literal = this.text.slice(start, this.index);
    return WORDS.has(literal) ? WORDS.get(literal) : jsonNumber(literal);
  }

  private skipMatch(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    if (!pattern.test(this.text)) return false;
    this.index = pattern.lastIndex;
    return true;
  }

  private consume(char: string): boolean {
    if (this.peek() !== char) return false;
    this.index++;
    return true;
  }

  /** The next character that is not white space; empty at the end. */
  private peek(): string {
    let char = this.text.charAt(this.index);
    while (char === ' ' || char === '\n' || char === '\r' || char === '\t') {
      char = this.text.charAt(++this.index);
    }
    return char;
  }

  private expected(what: string): InputError {
    const [found] = /^.+/.exec(this.text.slice(this.index, this.index + 12)) ?? [];
    return this.syntaxError(`expected ${what}, but found ${found ? quote(found) : 'the end'}`);
  }

  private syntaxError(cause: string): InputError {
    let line = 1;
    for (let index = 0; index < this.index; index++) {
      const char = this.text[index];
      if (char === '\n' || (char === '\r' && this.text[index + 1] !== '\n')) line++;
    }
    return badFile('bad-json', `The JSON cannot be read at line ${line}: ${cause}.`);
  }
}
