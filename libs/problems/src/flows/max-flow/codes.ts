import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-a-path': decision('Wrote vertices that are no path from the source to the sink'),
  'full-edge': decision('Sent flow along an edge that is full'),
  'empty-back-edge': decision('Went backwards along an edge that has no flow'),
  'not-shortest': decision('Took a path while a shorter one was open'),
  'tie-order': decision('Took a path out of alphabetical order'),
  'no-back-edges': decision('Stopped while a path with a back edge was left'),
  'stopped-early': slip('Stopped while an augmenting path was left'),
  'original-capacity': decision('Took the bottleneck from the original capacities'),
  'not-smallest': decision('Sent more flow than an edge of the path can take'),
  'wrong-bottleneck': slipOrGuess('Worked out a bottleneck wrongly'),
  'wrong-total': slip('Added to the value of the flow wrongly'),
  'wrong-value': slip('Gave the wrong value for the maximum flow'),
  'not-a-cut': decision('Gave a cut that does not part the source from the sink'),
  'cut-not-minimum': decision('Gave a cut that is not a minimum one'),
  'backward-edge-in-cut': decision('Counted an edge that crosses the cut backwards'),
  'wrong-capacity': slip('Added up the capacity of the cut wrongly'),
  'wrong-flow': slip('Gave flows that are no maximum flow'),
  'wrong-length': slip('Wrote too few or too many entries'),
};
