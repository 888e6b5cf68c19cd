//! The number-theoretic transform: a residue modulo x²ⁿ − w² splits into those modulo xⁿ ∓ w.
//!
//! Block `k` of every level splits with `roots[k]`, the roots of unity in bit-reversed order. The
//! length is a power of two, at least 16, and the order of the values depends on the lanes.

use super::{Kernel, Lanes, Modulus};

/// Entries that go through all their remaining levels together, in the first-level cache.
const CACHED: usize = 2048;

/// Evaluates the coefficients at the roots of unity, given the table of roots.
pub(crate) struct Forward<'a>(pub(crate) &'a mut [u64], pub(crate) &'a [u64]);

/// The transpose of [`Forward`], which undoes it up to the length as a factor and x ↦ 1/x.
pub(crate) struct Backward<'a>(pub(crate) &'a mut [u64], pub(crate) &'a [u64]);

impl Kernel for Forward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(data, roots) = self;
        let part = data.len().min(CACHED);
        for log in (part.ilog2() + 1..=data.len().ilog2()).rev() {
            level::<L, true>(lanes, data, 1 << log, roots);
        }
        for (i, data) in data.chunks_exact_mut(part).enumerate() {
            for log in (L::WIDTH.ilog2() + 1..=part.ilog2()).rev() {
                level::<L, true>(lanes, data, 1 << log, &roots[(i * part) >> log..]);
            }
            for log in (1..=L::WIDTH.ilog2()).rev() {
                narrow_level::<L, true>(lanes, data, 1 << log, &roots[(i * part) >> log..]);
            }
        }
    }
}

impl Kernel for Backward<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(data, roots) = self;
        let part = data.len().min(CACHED);
        for (i, data) in data.chunks_exact_mut(part).enumerate() {
            for log in 1..=L::WIDTH.ilog2() {
                narrow_level::<L, false>(lanes, data, 1 << log, &roots[(i * part) >> log..]);
            }
            for log in L::WIDTH.ilog2() + 1..=part.ilog2() {
                level::<L, false>(lanes, data, 1 << log, &roots[(i * part) >> log..]);
            }
        }
        for log in part.ilog2() + 1..=data.len().ilog2() {
            level::<L, false>(lanes, data, 1 << log, roots);
        }
    }
}

#[inline(always)]
fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    [x, y]: [L::Vector; 2],
    root: L::Factor,
) -> [L::Vector; 2] {
    if FORWARD {
        let y = lanes.mul(y, root);
        [lanes.add(x, y), lanes.sub(x, y)]
    } else {
        [lanes.add(x, y), lanes.mul(lanes.sub(x, y), root)]
    }
}

/// One level whose blocks hold two vectors or more.
#[inline(always)]
fn level<L: Lanes, const FORWARD: bool>(lanes: L, data: &mut [u64], size: usize, roots: &[u64]) {
    for (block, &root) in data.chunks_exact_mut(size).zip(roots) {
        let root = lanes.factor(lanes.splat(root));
        let (mut low, mut high) = block.split_at_mut(size / 2);
        while low.len() >= L::WIDTH && high.len() >= L::WIDTH {
            let [x, y] = butterfly::<L, FORWARD>(lanes, [lanes.load(low), lanes.load(high)], root);
            lanes.store(low, x);
            lanes.store(high, y);
            (low, high) = (&mut low[L::WIDTH..], &mut high[L::WIDTH..]);
        }
    }
}

/// One level whose blocks fit a vector: interleaving two vectors puts the partners in one lane.
#[inline(always)]
fn narrow_level<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [u64],
    size: usize,
    roots: &[u64],
) {
    let blocks = 2 * L::WIDTH / size;
    for (i, pair) in data.chunks_exact_mut(2 * L::WIDTH).enumerate() {
        let root = lanes.factor(lanes.cycle(&roots[i * blocks..], blocks));
        let (low, high) = pair.split_at_mut(L::WIDTH);
        let (x, y) = (lanes.load(low), lanes.load(high));
        let [x, y] = if FORWARD {
            butterfly::<L, true>(lanes, lanes.zip(x, y), root)
        } else {
            let [x, y] = butterfly::<L, false>(lanes, [x, y], root);
            lanes.unzip(x, y)
        };
        lanes.store(low, x);
        lanes.store(high, y);
    }
}
