import {
  add,
  counted,
  equal,
  type Exact,
  type Mistake,
  mistake,
  FOLLOWS,
  includes,
  type Judgement,
  say,
  subtract,
} from '#engine';
import type { Swap } from './arrangement.js';
import { agreement, likeliestSwap, writtenSwap } from './guess.js';
import { judgeSwap } from './judge-swap.js';
import type { Row } from './problem.js';
import { after, type State } from './state.js';

const NO_SWAP = mistake(
  'unrelated',
  () => 'Without a sound swap in this row, nothing leads to this.',
);

/** The saving is judged against the student's own swap, and the cost against their own saving. */
export function judgeRow(state: State, row: Row, nextRow?: Row): Judgement<State, Row> {
  const written = writtenSwap(state, row);
  const judged = written && judgeSwap(state, written);
  if (judged && !judged.fault) return judgeNumbers(state, row, judged.swap, judged.swap, nextRow);

  const swapFault = judged?.fault ?? (row.swap && notASwap(row.swap));
  const meant = likeliestSwap(state, row, nextRow);
  const own = judged?.isRelated ? judged.swap : undefined;
  const shown = own ?? (meant && agreement(state, meant, row) > 0 ? meant : undefined);
  if (!shown) return { findings: { swap: swapFault, saving: NO_SWAP, cost: NO_SWAP }, next: [] };
  const { findings, next } = judgeNumbers(state, row, shown, meant, nextRow);
  return { findings: { ...findings, swap: swapFault }, next };
}

function notASwap(names: readonly string[]): Mistake {
  const count = counted(names.length, 'symbol');
  return mistake('not-a-swap', () => `A row swaps two symbols, but this one names ${count}.`);
}

/** `legal` is the student's own swap if that is legal, and otherwise the nearest that is. */
function judgeNumbers(
  state: State,
  row: Row,
  own: Swap,
  legal: Swap | undefined,
  nextRow?: Row,
): Judgement<State, Row> {
  const findings: Judgement<State, Row>['findings'] = {};
  const { saving, cost } = row;
  const right = legal && state.tree.saving(legal);
  const ownSaving = state.tree.saving(own);
  if (saving && !(right && equal(saving, right))) {
    findings.saving = equal(saving, ownSaving) ? FOLLOWS : diagnoseSaving(state, own, saving);
  }
  const savings = saving ? [saving, ownSaving] : [ownSaving];
  const taken = cost && subtract(state.cost, cost);
  if (cost && taken && !(right && equal(taken, right))) {
    findings.cost = includes(savings, taken) ? FOLLOWS : diagnoseCost(state, savings, cost);
  }

  const hasSlipped = state.hasSlipped || own !== legal;
  const costs = cost ? [cost] : savings.map((amount) => subtract(state.cost, amount));
  const swapped = after(state, own);
  const next = costs.map((ownCost) => ({ ...swapped, cost: ownCost, hasSlipped }));
  // Numbers that all belong to another swap show that a name was miswritten.
  const meant = findings.saving && own === legal ? likeliestSwap(state, row, nextRow) : undefined;
  if (meant && agreement(state, meant, row) === 2) next.push(after(state, meant));
  return { findings, next };
}

function diagnoseSaving({ tree }: State, swap: Swap, written: Exact): Mistake {
  const [a, x] = swap;
  const right = tree.saving(swap);
  if (equal(written, right.neg())) {
    return mistake(
      'wrong-sign',
      () =>
        say`${written} has the wrong sign. A saving is the cost before the swap minus the cost after it.`,
    );
  }
  if (equal(written.abs(), tree.weight(x).sub(tree.weight(a)).abs())) {
    return mistake(
      'depth-forgotten',
      () =>
        say`${written} is only the difference between the weights of ${tree.name(a)} and ${tree.name(x)}. Multiply it by the difference between their depths.`,
    );
  }
  return mistake('wrong-saving', () =>
    a === x
      ? say`Leaving ${tree.name(a)} where it is does not save ${written}.`
      : say`Swapping ${tree.name(a)} and ${tree.name(x)} does not save ${written}. Check their weights, and their depths just before this swap.`,
  );
}

function diagnoseCost(state: State, savings: readonly Exact[], written: Exact): Mistake {
  if (savings.some((saving) => equal(written, add(state.cost, saving)))) {
    return mistake(
      'saving-added',
      () =>
        say`${written} is the cost before this swap plus the saving. A saving comes off the cost.`,
    );
  }
  if (savings.some((saving) => equal(written, state.tree.layout.startCost.sub(saving)))) {
    return mistake(
      'cost-not-accumulated',
      () =>
        say`${written} takes this saving off the starting cost. The swap before it still counts.`,
    );
  }
  return mistake(
    'wrong-cost',
    () => say`The cost before this swap minus its saving is not ${written}.`,
  );
}
