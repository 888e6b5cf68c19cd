//! Many integers modulo many primes, and back. Both directions are sums of products of words.

use luroth_poly_core::{PrimeField, Ring, Rng};

use crate::Z;
use crate::field::Fp;
use crate::integer::{Int, height};

/// The digits of a [`Reducer`] are below every prime of the sequence.
const DIGIT_BITS: usize = 48;

/// Bits by which a number must fall short of its modulus to be taken as final.
const SPARE_BITS: u64 = 20;

/// An upper bound on log₂ of the Euclidean norm.
pub(crate) fn norm_bits(values: &[Z]) -> f64 {
    let top = height(values) as i64;
    let squares: f64 = values.iter().map(|c| c.to_f64_shifted(top).powi(2)).sum();
    (top as f64 + squares.log2() / 2.0).max(0.0) + 1e-4
}

/// Values of up to this many digits are reduced side by side, and longer ones one at a time.
const SHORT_DIGITS: usize = 24;

/// Reduces one list of integers modulo one prime of the sequence after another.
pub(crate) struct Reducer<'a> {
    values: &'a [Z],
    uses: usize,
    digits: Digits,
}

/// The digits of the values, split off once a few uses have shown that it pays.
enum Digits {
    Unsplit,
    /// A matrix with a column for each value.
    Short(Vec<u64>),
    Long(Vec<Vec<u64>>),
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(values: &'a [Z]) -> Self {
        Self { values, uses: 0, digits: Digits::Unsplit }
    }

    pub(crate) fn modulo(&mut self, field: &Fp) -> Vec<u64> {
        let count = self.values.len();
        self.uses += 1;
        if self.uses == 4 && count > 8 {
            self.split();
        }
        let powers = |len| field.powers(&(1 << DIGIT_BITS), len);
        let mut residues = vec![0; count];
        match &self.digits {
            Digits::Unsplit => {
                return self.values.iter().map(|c| c.rem_u64(field.modulus())).collect();
            }
            Digits::Short(matrix) => field.add_matrix_product(
                &mut residues,
                &powers(matrix.len() / count),
                matrix,
                count,
            ),
            Digits::Long(rows) => {
                let powers = powers(rows.iter().map(Vec::len).max().unwrap_or(0));
                residues
                    .iter_mut()
                    .zip(rows)
                    .for_each(|(residue, row)| *residue = field.dot(row, &powers));
            }
        }
        for (residue, value) in residues.iter_mut().zip(self.values) {
            *residue =
                std::hint::select_unpredictable(value.is_negative(), field.neg(residue), *residue);
        }
        residues
    }

    fn split(&mut self) {
        let (count, len) = (self.values.len(), (height(self.values) as usize).div_ceil(DIGIT_BITS));
        if len > SHORT_DIGITS {
            self.digits = Digits::Long(self.values.iter().map(digits).collect());
        } else if len > 1 {
            let mut matrix = vec![0; len * count];
            for (j, value) in self.values.iter().enumerate() {
                digits(value)
                    .into_iter()
                    .enumerate()
                    .for_each(|(i, digit)| matrix[i * count + j] = digit);
            }
            self.digits = Digits::Short(matrix);
        }
    }
}

fn digits(value: &Z) -> Vec<u64> {
    let limbs = value.to_limbs();
    let word = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    let digit = |bit: usize| {
        ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u64 & ((1 << DIGIT_BITS) - 1)
    };
    (0..value.bits() as usize).step_by(DIGIT_BITS).map(digit).collect()
}

/// The images of a vector modulo primes of the sequence, kept until it is worth lifting them.
#[derive(Default)]
pub(crate) struct Images {
    fields: Vec<Fp>,
    /// Each counts as filled up with zeros.
    images: Vec<Vec<u64>>,
    /// A fixed random combination of the entries. It is small when they all are.
    witness: Z,
    modulus: Z,
}

impl Images {
    /// The integer of at most `bits` bits with these images.
    pub(crate) fn bounded(bits: f64, values: impl Iterator<Item = (Fp, u64)>) -> Z {
        let (fields, images) =
            values.take((bits as usize + 2) / 49 + 1).map(|(field, c)| (field, vec![c])).unzip();
        Self { fields, images, ..Self::default() }.lift().swap_remove(0)
    }

    pub(crate) fn count(&self) -> usize {
        self.fields.len()
    }

    pub(crate) fn push(&mut self, field: &Fp, image: Vec<u64>) {
        if self.fields.is_empty() {
            self.modulus = Z::one();
        }
        let (p, mut rng) = (field.modulus(), Rng::new(0));
        let weights: Vec<u64> = image.iter().map(|_| 1 + rng.below(255)).collect();
        let error = field.sub(&field.dot(&image, &weights), &self.witness.rem_u64(p));
        let digit = field.mul(&error, &field.invert(self.modulus.rem_u64(p))) as i64;
        self.witness.add_mul(
            &self.modulus,
            &(if digit > p as i64 / 2 { digit - p as i64 } else { digit }).into(),
        );
        self.modulus *= Z::from_u64(p);
        self.fields.push(*field);
        self.images.push(image);
    }

    /// The vector, if its entries look much smaller than the modulus. It is a guess to be proved.
    pub(crate) fn settled(&self) -> Option<Vec<Z>> {
        (self.witness.bits() + SPARE_BITS < self.modulus.bits()).then(|| self.lift())
    }

    /// The residues of least absolute value.
    pub(crate) fn lift(&self) -> Vec<Z> {
        combine(&self.fields, self.images.clone())
    }
}

/// The residues of least absolute value with these images: Σ cᵢ·M/pᵢ, where cᵢ is imageᵢ / (M/pᵢ)
/// modulo pᵢ. Each image counts as filled up with zeros.
pub(crate) fn combine(fields: &[Fp], mut images: Vec<Vec<u64>>) -> Vec<Z> {
    let len = images.iter().map(Vec::len).max().unwrap_or(0);
    let primes: Vec<u64> = fields.iter().map(Fp::modulus).collect();
    let tree = Tree::new(&primes);
    let mut cofactors = Vec::with_capacity(primes.len());
    tree.cofactors(Z::one(), &mut cofactors);
    for ((image, field), cofactor) in images.iter_mut().zip(fields).zip(cofactors) {
        field.scale_all(image, &field.invert(cofactor));
        image.resize(len, 0);
    }
    let half = &tree.product >> 1;
    let entry = |j: usize| {
        let digits: Vec<u64> = images.iter().map(|image| image[j]).collect();
        let value = tree.combine(&digits) % &tree.product;
        if value > half { value - &tree.product } else { value }
    };
    (0..len).map(entry).collect()
}

/// A product of primes, split in halves down to short runs.
struct Tree {
    product: Z,
    count: usize,
    parts: Parts,
}

enum Parts {
    Halves(Box<[Tree; 2]>),
    /// Each prime, with the words of the product of the others.
    Primes(Vec<(u64, Vec<u64>)>),
}

impl Tree {
    fn new(primes: &[u64]) -> Self {
        let count = primes.len();
        if count > 64 {
            let halves = [Self::new(&primes[..count / 2]), Self::new(&primes[count / 2..])];
            let product = &halves[0].product * &halves[1].product;
            return Self { product, count, parts: Parts::Halves(Box::new(halves)) };
        }
        let product = primes.iter().fold(Z::one(), |product, &p| product * p as i64);
        let others = primes.iter().map(|&p| (p, (&product / p as i64).to_limbs())).collect();
        Self { product, count, parts: Parts::Primes(others) }
    }

    /// Appends `outside * product / p` modulo each prime `p`.
    fn cofactors(&self, outside: Z, list: &mut Vec<u64>) {
        match &self.parts {
            Parts::Halves(halves) => {
                for (half, other) in halves.iter().zip(halves.iter().rev()) {
                    half.cofactors(&outside * &other.product % &half.product, list);
                }
            }
            Parts::Primes(primes) => list.extend(primes.iter().map(|(p, others)| {
                let product =
                    u128::from(outside.rem_u64(*p)) * u128::from(Z::from_limbs(others).rem_u64(*p));
                (product % u128::from(*p)) as u64
            })),
        }
    }

    /// The sum of `digit * product / p` over the primes.
    fn combine(&self, digits: &[u64]) -> Z {
        match &self.parts {
            Parts::Halves(halves) => {
                let ([left, right], (low, high)) = (&**halves, digits.split_at(halves[0].count));
                let mut sum = left.combine(low) * &right.product;
                sum.add_mul(&right.combine(high), &left.product);
                sum
            }
            Parts::Primes(primes) => {
                let mut columns = vec![0u128; self.product.bits() as usize / 64 + 2];
                for ((_, others), &digit) in primes.iter().zip(digits) {
                    for (column, &word) in columns.iter_mut().zip(others) {
                        *column += u128::from(word) * u128::from(digit);
                    }
                }
                let mut carry = 0;
                let settle = |column: &u128| {
                    carry = (carry >> 64) + column;
                    carry as u64
                };
                Z::from_raw(Int::from_words(false, &columns.iter().map(settle).collect::<Vec<_>>()))
            }
        }
    }
}
