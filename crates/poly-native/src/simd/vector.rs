//! Kernels on vectors. Each goes as far as its shortest slice.

use super::{Kernel, Lanes, Modulus, SUM_TERMS};

/// Runs the body for each range of lanes in `0..len`. The full ranges get a copy of their own, in
/// which loads and stores need no mask.
macro_rules! for_lanes {
    ($range:ident in $len:expr => $body:block) => {{
        let (len, mut at) = ($len, 0);
        while len - at >= L::WIDTH {
            let $range = || at..at + L::WIDTH;
            $body
            at += L::WIDTH;
        }
        if at < len {
            let $range = || at..len;
            $body
        }
    }};
}

/// `Σ a[i] * b[i]`.
pub(crate) struct Dot<'a>(pub(crate) &'a [u64], pub(crate) &'a [u64]);

impl Kernel for Dot<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, modulus: &Modulus) -> u64 {
        let mut total = lanes.splat(0);
        for (a, b) in self.0.chunks(SUM_TERMS).zip(self.1.chunks(SUM_TERMS)) {
            let mut sum = lanes.start(total);
            for_lanes!(at in a.len().min(b.len()) => {
                sum = lanes.gather(sum, lanes.load(&a[at()]), lanes.load(&b[at()]));
            });
            total = lanes.finish(sum);
        }
        modulus.reduce(0, lanes.total(total))
    }
}

/// `sum[i] += a[i] * c`, where `a` may hold any numbers of 50 bits.
pub(crate) struct AddScaled<'a>(pub(crate) &'a mut [u64], pub(crate) &'a [u64], pub(crate) u64);

impl Kernel for AddScaled<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(sum, a, c) = self;
        let c = lanes.factor(lanes.splat(c));
        for_lanes!(at in sum.len().min(a.len()) => {
            let value = lanes.add(lanes.load(&sum[at()]), lanes.mul(lanes.load(&a[at()]), c));
            lanes.store(&mut sum[at()], value);
        });
    }
}

/// `sum[i] += a[i] * b[i]`.
pub(crate) struct AddProducts<'a>(pub(crate) &'a mut [u64], pub(crate) [&'a [u64]; 2]);

impl Kernel for AddProducts<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(sum, [a, b]) = self;
        for_lanes!(at in sum.len().min(a.len()).min(b.len()) => {
            let product = lanes.mul(lanes.load(&a[at()]), lanes.factor(lanes.load(&b[at()])));
            let value = lanes.add(lanes.load(&sum[at()]), product);
            lanes.store(&mut sum[at()], value);
        });
    }
}

/// `a[i] *= c`.
pub(crate) struct Scale<'a>(pub(crate) &'a mut [u64], pub(crate) u64);

impl Kernel for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(a, c) = self;
        let c = lanes.factor(lanes.splat(c));
        for_lanes!(at in a.len() => {
            let value = lanes.mul(lanes.load(&a[at()]), c);
            lanes.store(&mut a[at()], value);
        });
    }
}

/// `a[i] *= b[i]`.
pub(crate) struct Multiply<'a>(pub(crate) &'a mut [u64], pub(crate) &'a [u64]);

impl Kernel for Multiply<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(a, b) = self;
        for_lanes!(at in a.len().min(b.len()) => {
            let value = lanes.mul(lanes.load(&a[at()]), lanes.factor(lanes.load(&b[at()])));
            lanes.store(&mut a[at()], value);
        });
    }
}

/// `a[i] = a[i] * s + b[i] * t + c[i] * u`: one step of Euclid's algorithm without a division.
pub(crate) struct Mix<'a>(pub(crate) &'a mut [u64], pub(crate) [&'a [u64]; 2], pub(crate) [u64; 3]);

impl Kernel for Mix<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L, _: &Modulus) {
        let Self(a, [b, c], [s, t, u]) = self;
        let s = lanes.factor(lanes.splat(s));
        let t = lanes.factor(lanes.splat(t));
        let u = lanes.factor(lanes.splat(u));
        for_lanes!(at in a.len().min(b.len()).min(c.len()) => {
            let others = lanes.add(lanes.mul(lanes.load(&b[at()]), t), lanes.mul(lanes.load(&c[at()]), u));
            let value = lanes.add(lanes.mul(lanes.load(&a[at()]), s), others);
            lanes.store(&mut a[at()], value);
        });
    }
}
