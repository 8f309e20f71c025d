// The words of each mail. They are plain text, so nothing in a name can become markup.
import { HOUR, type MailPurpose } from '#platform';
import type { Letter } from './smtp-client.js';

export interface LetterFacts {
  purpose: MailPurpose;
  name: string;
  email: string;
  course: string | undefined;
  url: string;
  /** The start page, where "Lost your link?" is. */
  baseUrl: string;
  /** How long the link still works, in milliseconds. Undefined: until it is revoked. */
  lifetime: number | undefined;
}

export function writeLetter(facts: LetterFacts): Letter {
  const [subject, before, after] = wordsFor({
    ...facts,
    course: facts.course && oneLine(facts.course),
  });
  return addressLetter(facts, subject, [before, facts.url, after].join('\n\n'));
}

export function addressLetter(
  to: { name: string; email: string },
  subject: string,
  text: string,
): Letter {
  const name = oneLine(to.name);
  return {
    to: { name: forHeader(name), address: to.email },
    subject: forHeader(oneLine(subject)),
    text: `Hello ${name},\n\n${text}\n`,
  };
}

function wordsFor(facts: LetterFacts): [subject: string, before: string, after: string] {
  const { purpose, course, lifetime, baseUrl } = facts;
  const within = lifetime === undefined ? '' : inWords(lifetime);
  const doNotForward = 'Do not forward it: whoever opens it is signed in as you.';
  if (purpose === 'invitation') {
    return [
      course ? `Your invitation to ${course}` : 'Your invitation to Stepmark',
      `You are invited to ${course ? `the staff of ${course} on ` : ''}Stepmark, which marks algorithms homework. Open this link to accept:`,
      `It works once, within ${within}.`,
    ];
  }
  if (purpose === 'reset') {
    return [
      'Choose a new Stepmark password',
      'Open this link to choose a new password for your Stepmark account:',
      `It works once, within ${within}. If you did not expect it, you can ignore it. Your password stays as it is.`,
    ];
  }
  if (course) {
    return [
      `Your sign-in link for ${course}`,
      `This is your personal link to the homework of ${course} on Stepmark. You need no password.`,
      `Keep this mail, as the link works again and again, on any device. ${doNotForward}\n\nIf you lose it, ask for another at ${baseUrl}/lost-link`,
    ];
  }
  return [
    'Your Stepmark sign-in link',
    'Open this link to sign in to your courses on Stepmark:',
    `It works for ${within}. ${doNotForward} If you did not ask for it, you can ignore it.`,
  ];
}

function inWords(lifetime: number): string {
  const hours = Math.round(lifetime / HOUR);
  if (hours >= 48) return `${Math.round(hours / 24)} days`;
  return hours >= 2 ? `${hours} hours` : `${Math.max(1, Math.round(lifetime / 60_000))} minutes`;
}

/** A name from an LMS may hold line breaks, or marks that reverse the text after it. */
function oneLine(text: string): string {
  return text.replace(/[\s\p{Control}\u202A-\u202E\u2066-\u2069]+/gu, ' ').trim();
}

/** A mail program would decode `=?utf-8?…?=` in a header, and show other text than was typed. */
function forHeader(text: string): string {
  return text.replaceAll('=?', '= ?');
}
