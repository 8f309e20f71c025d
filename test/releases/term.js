// What a term adds to a course, for record.js.

/** Gives what signs the account in. */
export async function addAccount({ call }, course) {
  const account = { email: 'assistant1@example.edu', password: 'correct horse battery' };
  const member = { name: 'Assistant 1', email: account.email, role: 'assistant' };
  const { id } = await call('POST', `${course}/members`, member);
  const { url } = await call('POST', `${course}/members/${id}/links`);
  await call('POST', '/links/redeem', {
    token: new URL(url).hash.slice(1),
    password: account.password,
  });
  return account;
}

/** It is turned off, so that nothing calls its address. Gives its path and secret. */
export async function addWebhook({ call, url }, course) {
  const { id, secret } = await call('POST', `${course}/webhooks`, { url });
  const path = `${course}/webhooks/${id}`;
  await call('PATCH', path, { enabled: false });
  return { path, secret };
}

/** Leaves the first student's attempts and terms alone. Gives the reads that show what it did. */
export async function adjust({ call, reached }, course, set, [instructor, first, second, third]) {
  const variantOf = async (token) =>
    (await call('GET', `${set}/variants`, undefined, token)).items[0];
  const [answered, untouched] = [await variantOf(second), await variantOf(third)];
  const [draft, extensions] = [`/variants/${untouched.id}/draft`, `${set}/extensions`];
  await call('PUT', draft, { rows: [{ weights: '7 3 2', total: '' }] }, third);
  await call(
    'PUT',
    `${extensions}/${untouched.studentId}`,
    { dueAt: '2099-01-08', extraAttempts: 1, reason: 'Illness' },
    instructor,
  );
  await call(
    'PUT',
    `/variants/${answered.id}/override`,
    { score: 0.9, reason: 'Seen on paper' },
    instructor,
  );

  const submissions = `/variants/${(await variantOf(first)).id}/submissions`;
  const [submission] = (await call('GET', submissions, undefined, first)).items;
  const review = await call(
    'POST',
    `/submissions/${submission.id}/reviews`,
    { message: 'Why row 3?' },
    first,
  );
  await call(
    'POST',
    `${course}/reviews/${review.id}/answer`,
    { message: 'It follows from row 2.' },
    instructor,
  );

  const regrade = `${set}/regrades/${(await call('POST', `${set}/regrades`, { carriedCredit: 1 })).id}`;
  await reached(regrade, 'ready');
  await call('POST', `${regrade}/apply`, { neverLower: false }, instructor);
  await reached(regrade, 'applied');

  const ofStaff = [
    extensions,
    regrade,
    `${regrade}/moves`,
    `/submissions/${submission.id}/history`,
  ];
  return [[third, draft], ...ofStaff.map((path) => [instructor, path])];
}
