//! Chinese remainders in subquadratic time. With `M` the product of the primes, the number with
//! residues `r_p` is the sum of `(r_p / (M/p) mod p) * M/p`, and halves of that sum share factors.

use crate::{Backend, Field, Integer, PrimeField, Ring};

/// The products of a list of primes, of its halves, and so on.
pub(super) struct ProductTree<B: Backend> {
    pub(super) product: Integer<B>,
    halves: Option<Box<[Self; 2]>>,
}

impl<B: Backend> ProductTree<B> {
    pub(super) fn new(fields: &[B::PrimeField]) -> Self {
        if fields.len() < 2 {
            let product = Integer::from_u64(fields.first().map_or(1, PrimeField::modulus));
            return Self { product, halves: None };
        }
        let halves = <[_; 2]>::from(fields.split_at(fields.len() / 2)).map(Self::new);
        Self { product: &halves[0].product * &halves[1].product, halves: Some(Box::new(halves)) }
    }

    /// The inverse of `M/p` modulo each prime, or `None` if a prime occurs twice.
    pub(super) fn weights(&self, fields: &[B::PrimeField]) -> Option<Vec<u64>> {
        let mut cofactors = Vec::with_capacity(fields.len());
        self.descend(&Integer::one(), &mut cofactors);
        fields.iter().zip(cofactors).map(|(f, c)| f.inv(&c.rem_u64(f.modulus())).ok()).collect()
    }

    fn descend(&self, others: &Integer<B>, cofactors: &mut Vec<Integer<B>>) {
        let Some([left, right]) = self.halves.as_deref() else {
            return cofactors.push(others.clone());
        };
        for (half, sibling) in [(left, right), (right, left)] {
            half.descend(&(others * &sibling.product % &half.product), cofactors);
        }
    }

    /// The number of least absolute value with the residue `residue(i)` modulo prime `i`.
    pub(super) fn combine(
        &self,
        fields: &[B::PrimeField],
        weights: &[u64],
        residue: impl Fn(usize) -> u64,
    ) -> Integer<B> {
        let digits: Vec<u64> = (0..fields.len())
            .map(|i| fields[i].mul(&(residue(i) % fields[i].modulus()), &weights[i]))
            .collect();
        if digits.iter().all(|&digit| digit == 0) {
            return Integer::zero();
        }
        self.sum(&digits).symmetric_rem(&self.product)
    }

    fn sum(&self, digits: &[u64]) -> Integer<B> {
        let Some([left, right]) = self.halves.as_deref() else {
            return Integer::from_u64(digits[0]);
        };
        let (low, high) = digits.split_at(digits.len() / 2);
        let mut sum = left.sum(low) * &right.product;
        sum.add_mul(&right.sum(high), &left.product);
        sum
    }
}
