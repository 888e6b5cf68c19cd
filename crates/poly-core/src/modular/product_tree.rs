//! Chinese remainders in subquadratic time. With `M` the product of the primes, the number with
//! residues `r_p` is the sum of `(r_p / (M/p) mod p) * M/p`, and halves of that sum share factors.

use crate::{Backend, Field, Integer, PrimeField, Ring};

/// The most primes in a leaf. So many products of a residue and a word add up within two words, as
/// long as the primes have at most [`LEAF_BITS`] bits.
const LEAF: usize = 32;
const LEAF_BITS: u32 = 58;

/// The products of a list of primes, of its halves, and so on.
pub(super) struct ProductTree<B: Backend> {
    pub(super) product: Integer<B>,
    parts: Parts<B>,
}

enum Parts<B: Backend> {
    Halves(Box<[ProductTree<B>; 2]>),
    /// For each prime, the words of the product of the others.
    Primes(Vec<Vec<u64>>),
}

impl<B: Backend> ProductTree<B> {
    pub(super) fn new(fields: &[B::PrimeField]) -> Self {
        let are_short = || fields.iter().all(|field| field.modulus() >> LEAF_BITS == 0);
        if fields.len() < 2 || (fields.len() <= LEAF && are_short()) {
            let primes = || fields.iter().map(|field| Integer::from_u64(field.modulus()));
            let product: Integer<B> = primes().product();
            let others = primes().map(|prime| (&product / prime).to_limbs()).collect();
            return Self { product, parts: Parts::Primes(others) };
        }
        let halves = <[_; 2]>::from(fields.split_at(fields.len() / 2)).map(Self::new);
        Self {
            product: &halves[0].product * &halves[1].product,
            parts: Parts::Halves(Box::new(halves)),
        }
    }

    /// The inverse of `M/p` modulo each prime, or `None` if a prime occurs twice.
    pub(super) fn weights(&self, fields: &[B::PrimeField]) -> Option<Vec<u64>> {
        let mut cofactors = Vec::with_capacity(fields.len());
        self.descend(&Integer::one(), &mut cofactors);
        fields.iter().zip(cofactors).map(|(f, c)| f.inv(&c.rem_u64(f.modulus())).ok()).collect()
    }

    fn descend(&self, others: &Integer<B>, cofactors: &mut Vec<Integer<B>>) {
        let [left, right] = match &self.parts {
            Parts::Halves(halves) => &**halves,
            Parts::Primes(within) => {
                return cofactors
                    .extend(within.iter().map(|words| Integer::from_limbs(words) * others));
            }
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
        let [left, right] = match &self.parts {
            Parts::Halves(halves) => &**halves,
            Parts::Primes(others) => return Integer::from_limbs(&sum_of_multiples(others, digits)),
        };
        let (low, high) = digits.split_at(digits.len() / 2);
        let mut sum = left.sum(low) * &right.product;
        sum.add_mul(&right.sum(high), &left.product);
        sum
    }
}

/// The words of the sum of each number times its digit.
fn sum_of_multiples(numbers: &[Vec<u64>], digits: &[u64]) -> Vec<u64> {
    let mut columns = vec![0u128; numbers.iter().map(Vec::len).max().unwrap_or(0) + 1];
    for (words, &digit) in numbers.iter().zip(digits) {
        for (column, &word) in columns.iter_mut().zip(words) {
            *column += u128::from(word) * u128::from(digit);
        }
    }
    let mut carry = 0;
    let settle = |column: &u128| {
        carry = (carry >> u64::BITS) + column;
        carry as u64
    };
    columns.iter().map(settle).collect()
}
