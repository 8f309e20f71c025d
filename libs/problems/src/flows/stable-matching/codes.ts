import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-free': decision('Let a proposer propose who has a partner'),
  'not-first-free': decision('Did not take the first free proposer'),
  'not-next-choice': decision("Skipped a name on a proposer's list"),
  'starts-again': decision('Proposed to the same receiver again'),
  'first-offer-final': decision('Let a receiver keep a worse partner'),
  'accepted-worse': decision('Let a receiver take a worse partner'),
  'refused-when-free': decision('Let a free receiver refuse'),
  'last-offer-wins': decision('Let receivers accept every proposal'),
  'stopped-early': decision('Stopped while a proposer was free'),
  'wrong-dropped': slip('Named the wrong dropped proposer'),
  'wrong-partner': slip('Gave a proposer the wrong final partner'),
  'wrong-length': slip('Wrote too many or too few partners'),
  'wrong-count': slip('Counted the proposals wrongly'),
};
