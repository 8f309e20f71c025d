import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { InputError } from '#engine';
import { parseJson } from './parse-json.js';

const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`;

it.each([
  ['0.1', 0.1],
  ['1.500000000000000000', 1.5],
  ['0.30000000000000004', 0.30000000000000004],
  ['1e3', 1000],
  ['9007199254740993', '9007199254740993'],
  ['0.10000000000000000001', '0.10000000000000000001'],
  ['1000000000000000000000', '1000000000000000000000'],
  ['1e400', '1e400'],
  ['1e-400', '1e-400'],
])('keeps the value of %s', (literal, value) => {
  expect(parseJson(`[${literal}]`)).toEqual([value]);
});

it('takes a tree of 1,000 symbols', () => {
  expect(JSON.stringify(parseJson(nested(1000)))).toBe(nested(1000));
});

it.each([
  ['line 1: expected a value, but found the end', ''],
  ['line 3: expected a value, but found "]"', '[\r\n1,\r\n]'],
  ['line 2: expected a key in double quotes', "{\n'rows': []}"],
  ['line 1: expected a comma or ]', '[001]'],
  ['line 1: a closing quote is missing', '["7 3\n]'],
  ['line 1: a backslash', '["\\q"]'],
  ['line 1: expected the end', '{} {}'],
  ['line 2: the key "total" is given twice', '{"total": 1,\n"total": 2}'],
  ['the key "__proto__" is not allowed', '{"__proto__": {}}'],
  ['nests over 1,200 levels deep', nested(100_000)],
])('refuses with %s', (words, text) => {
  expect(() => parseJson(text)).toThrow(InputError);
  expect(() => parseJson(text)).toThrow(words);
});

it('agrees with JSON.parse on what is JSON, and on its value', () => {
  const pieces = fc.constantFrom(...'[]{}",:\\ \n01.-eu', 'true', 'null', '"a"');
  const texts = fc.oneof(fc.string({ unit: pieces }), fc.json());
  const attempt = (parse, text, ErrorClass) => {
    try {
      return JSON.stringify(parse(text), (_, value) =>
        /^-?\d/.test(value) ? Number(value) : value,
      );
    } catch (error) {
      if (error.name === ErrorClass.name) return 'refused';
      throw error;
    }
  };
  const agrees = fc.property(texts, (text) => {
    fc.pre(!/__proto__|toString|valueOf/.test(text));
    expect(attempt(parseJson, text, InputError)).toBe(attempt(JSON.parse, text, SyntaxError));
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});
