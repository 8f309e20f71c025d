import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'wrong-start': decision('Started at another vertex'),
  'not-a-neighbour': decision('Discovered a vertex that the current one has no edge to'),
  'against-direction': decision('Followed an edge against its direction'),
  'finished-early': decision('Finished a vertex that has an undiscovered neighbour'),
  'finish-order': decision('Finished a vertex before one that was discovered from it'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'marks-on-push': decision('Marked vertices when they were put on a stack'),
  'breadth-first': decision('Searched breadth first'),
  'wrong-event': slipOrGuess('Wrote discover for finish, or finish for discover'),
  'wrong-time': slip('Counted the time wrongly'),
  'other-clock': slip('Started the clock at the other number'),
  'wrong-order': slip('Gave the vertices in a wrong order'),
  'wrong-parent': slip('Gave a wrong parent'),
  'wrong-tree': slip('Gave the wrong tree edges'),
  'forward-for-cross': slip('Mixed up forward and cross edges'),
  'wrong-class': slip('Gave an edge the wrong class'),
  'wrong-length': slip('Wrote too few or too many entries'),
};
