#[macro_use]
use zoo::macros;

use std::fmt; // why
#[cfg(unix)]
use std::os::unix;

use crate::boxes::{Crate, Tin,};

struct Pair<A, B,> {
    one: A,
    other: B,
}

fn total(a: i32, b: i32,) -> (i32,) {
    let sizes = [10, 2,];
    let (low, high,) = (a, b,);
    let Pair { one, .. } = Pair { one: low, other: high, };
    report!(one, sizes,);
    report!(one, sizes);
    (clamp((a + b), [0; 3],),)
}
