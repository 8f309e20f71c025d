import { expect, test } from '@jest/globals';
import { byName, search } from './search.js';

const PEOPLE = [
  { name: 'Student 10', email: 'ten@example.edu', studentNumber: '007', login: null },
  { name: "Zoë D'Exémple", email: '', studentNumber: null, login: 'zde' },
  { name: 'student 9', email: 'nine@example.edu' },
];

test.each([
  ['  ', ['Student 10', "Zoë D'Exémple", 'student 9']],
  ['d’exemple, ZOE', ["Zoë D'Exémple"]],
  ['007', ['Student 10']],
  ['zde', ["Zoë D'Exémple"]],
  ['student nine@', ['student 9']],
  ['null', []],
  ['.*', []],
])('a search for "%s"', (text, names) => {
  expect(search(PEOPLE, text).map(({ name }) => name)).toEqual(names);
});

test('names sort by their numbers, in any letter case', () => {
  const names = [...PEOPLE].sort(byName).map(({ name }) => name);
  expect(names).toEqual(["Zoë D'Exémple", 'student 9', 'Student 10']);
});

test('people sort by family name, however the roster writes it', () => {
  const names = [
    'Zed Abbott (they/them)',
    'Yusuf al Amin',
    'Xu Bell Jr.',
    'Wanda Bell-Adams',
    'Cher',
    'Vera de la Cruz',
    'Minh Do',
    'DUPONT Zoé',
    'García López, Ana',
    'Tom Hall, III',
    'Amy Li',
    'Zoe Li',
    'Anna Lin',
    'Di Ma',
    'AJ Öberg',
    'ALAN PARK',
    'Ada van der Berg',
    'Abe Taro YAMADA',
    '김 하늘',
    '이 가은',
  ];
  const people = names.map((name) => ({ name })).reverse();
  expect(people.sort(byName).map(({ name }) => name)).toEqual(names);
});
