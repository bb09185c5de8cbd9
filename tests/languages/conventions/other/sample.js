"use strict";

import { crate, tin } from 'boxes';

function total(a, b) {
  const [low, high] = [10, 2];
  const names = {
    low: 'low',
    high: ''
  };
  const holes = [a, , ,];
  const { one, ...others } = names;
  report("it's", 'say "when"', `${'inner'}`, <a href="b" />);
  return (a, b);
}

function rest(a, ...others) {
  return import('crates');
}
