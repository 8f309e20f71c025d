import { json } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { sendLongList } from './download.js';

test.each([0, 200, 401])('a list of %i items is sent whole', async (length) => {
  const items = Array.from({ length }, (_, id) => ({ id, name: 'Zoë' }));
  for (const reply of [{ items }, { items, next: null }])
    expect(await json((await sendLongList(reply)).getStream())).toEqual(reply);
});
