// What the pages run in the browser. Each takes its values from the page, so none is written into code.

/**
 * Asks the LMS's window to keep or return a value. It asks again and again, as Canvas's forwarding
 * frame may still be loading, and under both spellings of the subject. Its mobile apps never answer.
 */
const ASK_STORAGE = `
const { target, origin, key, value, next, fallback } = document.getElementById('storage').dataset;
function recipient() {
  const lms = window.parent === window ? window.opener : window.parent;
  try {
    return target === '_parent' ? lms : (lms.frames[target] ?? lms);
  } catch {
    return lms;
  }
}
function ask(verb, patience, fields) {
  const id = key + '-' + verb;
  return new Promise((resolve) => {
    if (!recipient()) return resolve();
    const send = () => {
      for (const prefix of ['lti.', 'org.imsglobal.lti.']) {
        recipient().postMessage({ subject: prefix + verb, message_id: id, key, ...fields }, origin);
      }
    };
    const repeat = setInterval(send, 400);
    const finish = (answer) => (clearInterval(repeat), resolve(answer));
    addEventListener('message', ({ origin: from, data }) => {
      const isAnswer = data?.message_id === id && String(data.subject).endsWith(verb + '.response');
      if (from === origin && isAnswer && !data.error) finish(data);
    });
    setTimeout(finish, patience);
    send();
  });
}`;

export const KEEP_PROOF = `${ASK_STORAGE}
location.replace((await ask('put_data', 3000, { value })) ? next : fallback);`;

export const SHOW_PROOF = `${ASK_STORAGE}
document.forms[0].proof.value = (await ask('get_data', 10000))?.value ?? '';
document.forms[0].submit();`;

export const SUBMIT = 'document.forms[0].submit();';

export const GUESS_TIME_ZONE = `
const select = document.getElementById('timeZone');
const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
if (![...select.options].some((option) => option.value === timeZone)) select.add(new Option(timeZone));
select.value = timeZone;`;

export const CLOSE_REGISTRATION = `
const button = document.getElementById('close');
const close = () => (window.opener ?? window.parent).postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
button.addEventListener('click', close);
if (button.dataset.soon === 'yes') setTimeout(close, 1500);`;
