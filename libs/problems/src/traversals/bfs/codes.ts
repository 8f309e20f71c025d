import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-front': decision('Took a vertex that is not at the front of the queue'),
  stack: decision('Used a stack in place of a queue'),
  'queued-twice': decision('Put a vertex in the queue twice'),
  'queue-before': decision('Wrote the queue with the row’s own vertex still in it'),
  'queue-order': decision('Changed the order of the queue'),
  'against-direction': decision('Followed an edge against its direction'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'not-a-neighbour': slipOrGuess('Put a vertex in the queue that is no neighbour'),
  'missing-vertex': slipOrGuess('Left a vertex out of the queue'),
  'wrong-distance': slip('Gave a wrong distance'),
  'wrong-order': slip('Gave the vertices in a wrong order'),
  'wrong-parent': slip('Gave a wrong parent'),
  'wrong-tree': slip('Gave the wrong tree edges'),
  'wrong-length': slip('Wrote too few or too many entries'),
};
