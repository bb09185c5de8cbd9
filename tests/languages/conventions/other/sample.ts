import { crate, tin } from 'boxes';

enum Side {
  Port = 'port',
  Starboard = 'starboard'
}

function total<A, B>(a: A, b: [A, B]): Map<A, B> {
  const names = { low: [10, 2], high: "it's" };
  return report(a, b, 'names');
}

function rest(a: number, ...others: number[]) {}
