//! Hensel's lemma: coprime factors modulo m lift uniquely to factors modulo m².

use luroth_poly_core::{Context, Poly, PrimeField, Result, Ring};

use super::div::remainder_modulo;
use crate::field::Fp;
use crate::{Z, ZPoly};

/// Monic factors modulo a growing power of a prime.
pub(super) struct Lifting {
    prime: Z,
    exponent: u64,
    pub(super) modulus: Z,
    /// The modulus of the cofactors, which lag one step behind.
    previous: Z,
    tree: Node,
}

/// A product of factors.
struct Node {
    product: ZPoly,
    /// The two halves, each with the inverse of the other modulo itself.
    halves: Option<Box<[(Node, ZPoly); 2]>>,
}

pub(super) fn reduce(a: &ZPoly, modulus: &Z) -> ZPoly {
    a.map(|c| c % modulus)
}

impl Lifting {
    /// Starts from monic coprime factors.
    pub(super) fn new(field: &Fp, factors: &[Poly<u64>]) -> Self {
        let prime = Z::from_u64(field.modulus());
        Self {
            exponent: 1,
            modulus: prime.clone(),
            previous: prime.clone(),
            prime,
            tree: Node::new(field, factors),
        }
    }

    /// Lifts the factors of `a` until the modulus has about `bits` bits.
    pub(super) fn raise(&mut self, a: &ZPoly, bits: u64, context: &Context) -> Result<()> {
        let target = bits.div_ceil(self.prime.bits() - 1);
        let halved = std::iter::successors(Some(target), |e| Some(e.div_ceil(2)));
        let exponents: Vec<u64> = halved.take_while(|&e| e > self.exponent).collect();
        for exponent in exponents.into_iter().rev() {
            context.check()?;
            let modulus = self.prime.pow(exponent);
            let inverse = a.leading().inv_mod(&modulus).expect("the prime keeps the degree");
            let monic = reduce(&reduce(a, &modulus).scale(&inverse), &modulus);
            self.tree.lift(monic, [&self.previous, &self.modulus, &modulus]);
            self.previous = std::mem::replace(&mut self.modulus, modulus);
            self.exponent = exponent;
        }
        Ok(())
    }

    pub(super) fn factors(&self) -> Vec<&ZPoly> {
        let (mut pending, mut factors) = (vec![&self.tree], Vec::new());
        while let Some(node) = pending.pop() {
            match &node.halves {
                Some(halves) => pending.extend(halves.iter().map(|(half, _)| half)),
                None => factors.push(&node.product),
            }
        }
        factors
    }
}

impl Node {
    fn new(field: &Fp, factors: &[Poly<u64>]) -> Self {
        let (polys, lift) = (field.polys(), |a: &Poly<u64>| a.map(|&c| Z::from_u64(c)));
        if let [factor] = factors {
            return Self { product: lift(factor), halves: None };
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let (left, right) = (Self::new(field, left), Self::new(field, right));
        let (g, h) = (left.product.modulo(field), right.product.modulo(field));
        let inverse = |a, m| lift(&polys.inv_mod(a, m).expect("the factors are coprime"));
        let halves = [(left, inverse(&h, &g)), (right, inverse(&g, &h))];
        Self { product: lift(&polys.mul(&g, &h)), halves: Some(Box::new(halves)) }
    }

    /// Brings the cofactors from the first modulus to the second, then the factors to the third.
    fn lift(&mut self, product: ZPoly, moduli @ [previous, current, next]: [&Z; 3]) {
        self.product = product;
        let Some(halves) = &mut self.halves else { return };
        if previous != current {
            let [(g, s), (h, t)] = &**halves;
            let error = ZPoly::from(1) - s * &h.product - t * &g.product;
            let changes = corrections(halves, &error, previous, current);
            halves.iter_mut().zip(changes).for_each(|((_, inverse), change)| *inverse += change);
        }
        let error = &self.product - &halves[0].0.product * &halves[1].0.product;
        let changes = corrections(halves, &error, current, next);
        for ((half, _), change) in halves.iter_mut().zip(changes) {
            half.lift(&half.product + change, moduli);
        }
    }
}

/// `[u, v]` of low degree with u·h + v·g ≡ `error` modulo `to`, for the halves g and h and an error
/// that is a multiple of `from`.
fn corrections(halves: &[(Node, ZPoly); 2], error: &ZPoly, from: &Z, to: &Z) -> [ZPoly; 2] {
    let step = to / from;
    let error = error.map(|c| c / from % &step);
    halves.each_ref().map(|(half, inverse)| {
        let divisor = reduce(&half.product, &step);
        let rest = remainder_modulo(error.clone(), &divisor, &step);
        remainder_modulo(rest * inverse, &divisor, &step).scale(from)
    })
}
