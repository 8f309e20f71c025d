import { times } from '#engine';

const kind = 'coin-change';

export function largest() {
  return [
    { name: '30 small coins', problem: { kind, coins: times(30, (i) => i + 1), amount: 2000 } },
    { name: '2,000 coins of 1', problem: { kind, coins: [1], amount: 2000 } },
    { name: 'an amount that cannot be paid', problem: { kind, coins: [6, 10, 14], amount: 1999 } },
  ];
}
