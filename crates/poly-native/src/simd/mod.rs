//! Vector kernels modulo a prime, written once over [`Lanes`] and compiled for each instruction set.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;
mod product;
mod transform;
mod vector;

pub(crate) use portable::Modulus;
pub(crate) use product::{AddProduct, Rows};
pub(crate) use transform::{Backward, Forward};
pub(crate) use vector::{AddProducts, AddScaled, Dot, Mix, Multiply, Scale};

/// Vector units multiply residues of at most this many bits.
#[cfg(target_arch = "x86_64")]
const VECTOR_BITS: u32 = 50;

/// The most products that a [`Lanes::Sum`] may gather.
const SUM_TERMS: usize = 2048;

/// Arithmetic on `WIDTH` residues at a time. A value of the type proves that the processor has its
/// instructions. Kernels must not call these from closures, which lack the target features.
pub(crate) trait Lanes: Copy {
    const WIDTH: usize;
    /// Residues in `0..p`.
    type Vector: Copy;
    /// A multiplier, with whatever makes repeated products cheaper.
    type Factor: Copy;
    /// A sum of products, not yet reduced.
    type Sum: Copy;

    fn splat(self, c: u64) -> Self::Vector;
    /// The first entries of a nonempty slice, filled up with zeros.
    fn load(self, from: &[u64]) -> Self::Vector;
    /// Writes as many lanes as fit into a nonempty slice.
    fn store(self, to: &mut [u64], a: Self::Vector);
    /// The first `period` entries over and over, for a power of two up to the width.
    fn cycle(self, from: &[u64], period: usize) -> Self::Vector;
    /// Interleaves the lanes.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// Undoes [`zip`](Self::zip).
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn factor(self, a: Self::Vector) -> Self::Factor;
    fn mul(self, a: Self::Vector, b: Self::Factor) -> Self::Vector;

    fn start(self, a: Self::Vector) -> Self::Sum;
    fn gather(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    fn finish(self, sum: Self::Sum) -> Self::Vector;
    /// A number below 2⁶⁴ that is congruent to the sum of the lanes.
    fn total(self, a: Self::Vector) -> u64;
}

/// A computation with its arguments. `run` is always inlined, to take on its caller's features.
pub(crate) trait Kernel {
    type Output;
    fn run<L: Lanes>(self, lanes: L, modulus: &Modulus) -> Self::Output;
}

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Ifma,
}

/// A modulus, with instructions that suit it and that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub(crate) modulus: Modulus,
    instructions: Instructions,
}

impl Unit {
    /// The units for `p`, the fastest first and the portable one last.
    pub(crate) fn available(p: u64) -> impl Iterator<Item = Self> {
        let choices = [
            #[cfg(target_arch = "x86_64")]
            (Instructions::Ifma, VECTOR_BITS, ifma::detected()),
            #[cfg(target_arch = "x86_64")]
            (Instructions::Avx2, VECTOR_BITS, avx2::detected()),
            (Instructions::Portable, 63, true),
        ];
        let modulus = Modulus::new(p);
        let usable =
            choices.into_iter().filter(move |&(_, bits, present)| present && p >> bits == 0);
        usable.map(move |(instructions, ..)| Self { modulus, instructions })
    }

    /// Roughly how many products of a long sum cost as much as one does in portable code.
    pub(crate) fn speed(&self) -> usize {
        match self.instructions {
            Instructions::Portable => 1,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => 2,
            #[cfg(target_arch = "x86_64")]
            Instructions::Ifma => 8,
        }
    }

    #[inline]
    pub(crate) fn run<K: Kernel>(&self, kernel: K) -> K::Output {
        match self.instructions {
            Instructions::Portable => portable::run(&self.modulus, kernel),
            // SAFETY: `available` offers these instructions only after detecting them.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { avx2::run(&self.modulus, kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Ifma => unsafe { ifma::run(&self.modulus, kernel) },
        }
    }
}
