//! Minimal models of conics over Q, after Simon.
//!
//! At each prime of the determinant, a change of lattice divides the determinant by that prime or
//! its square, unless the conic has no point over the p-adic numbers. An indefinite form of
//! determinant ±1 has a very short zero. Squares come out without knowing their prime factors: a
//! modulus is treated as a prime until it shows a divisor.

use luroth_algebra::integers::{self, Effort, jacobi, sqrt_mod};
use luroth_algebra::lattice;
use luroth_poly_core::{Backend, Context, Integer, Integers, Matrix, Result, Ring};

use super::Obstruction;

type ZMatrix<B> = Matrix<Integer<B>>;

/// A conic in a new basis.
pub(super) struct Minimal<B: Backend> {
    pub(super) gram: ZMatrix<B>,
    /// The new basis as rows, up to a common factor.
    pub(super) basis: ZMatrix<B>,
    pub(super) obstruction: Option<Obstruction<B>>,
}

/// What became of one step at a modulus.
enum Step<B: Backend> {
    Taken,
    Divisor(Integer<B>),
    /// The modulus is prime to the determinant, or divides it once.
    Stuck,
}

pub(super) fn minimise<B: Backend>(
    gram: &ZMatrix<B>,
    effort: Effort,
    hints: &[Integer<B>],
    context: &Context,
) -> Result<Minimal<B>> {
    let ring = Integers::new();
    let mut model =
        Minimal { gram: gram.clone(), basis: Matrix::identity(&ring, 3), obstruction: None };
    let mut hints = [hints, gram.entries()].concat();
    for effort in [Effort::Trial, effort] {
        model.obstruction = None;
        let factors = integers::factor(&model.gram.determinant(&ring), &hints, effort, context)?;
        let mut moduli: Vec<_> = factors
            .primes
            .into_iter()
            .chain(factors.composites)
            .map(|(base, _)| base)
            .rev()
            .collect();
        while let Some(n) = moduli.pop() {
            context.check()?;
            match model.step(&n) {
                Step::Taken => moduli.push(n),
                Step::Divisor(divisor) => {
                    hints.push(divisor.clone());
                    moduli.extend([n / &divisor, divisor]);
                }
                Step::Stuck => {}
            }
        }
    }
    // Short under the sum of the squared pairings with the old basis, whose members are small.
    let pairings = model.basis.mul(&ring, gram);
    let squares = pairings.mul(&ring, &pairings.transpose());
    model.change(&lattice::reduce_gram(&squares, context)?, &Integer::one());
    let minors = model.leading_minors();
    if minors[1].signum() > 0 && minors[0].signum() == minors[2].signum() {
        model.obstruction = Some(Obstruction::Real);
    }
    if let Some(majorant) =
        model.majorant().filter(|_| model.gram.entries().iter().any(|c| c.bits() > 2))
    {
        model.change(&lattice::reduce_gram(&majorant, context)?, &Integer::one());
    }
    Ok(model)
}

impl<B: Backend> Minimal<B> {
    /// Passes to the lattice of the rows, and divides the form by `divisor`.
    fn change(&mut self, rows: &ZMatrix<B>, divisor: &Integer<B>) {
        let ring = Integers::new();
        self.gram = rows.mul(&ring, &self.gram).mul(&ring, &rows.transpose()).map(|c| c / divisor);
        let basis = rows.mul(&ring, &self.basis);
        let content = Integer::gcd_all(basis.entries());
        self.basis = basis.map(|c| c / &content);
    }

    fn scale_basis(&mut self, factors: [&Integer<B>; 3], divisor: &Integer<B>) {
        self.change(&Matrix::from_fn(3, 3, |i, j| factors[i] * i64::from(i == j)), divisor);
    }

    fn step(&mut self, n: &Integer<B>) -> Step<B> {
        let one = &Integer::one();
        let rank = match self.move_kernel_last(n) {
            Ok(rank) => rank,
            Err(divisor) => return Step::Divisor(divisor),
        };
        match rank {
            0 => self.scale_basis([one, one, one], n),
            1 => self.scale_basis([n, one, one], n),
            2 => match (&self.gram[(2, 2)] / n).gcd(n) {
                common if common == *n => self.scale_basis([n, n, one], &(n * n)),
                common if common.is_one() => return self.split_plane(n),
                divisor => return Step::Divisor(divisor),
            },
            _ => return Step::Stuck,
        }
        Step::Taken
    }

    /// Makes the last basis vectors span the kernel modulo `n`, and returns the rank there.
    fn move_kernel_last(&mut self, n: &Integer<B>) -> std::result::Result<usize, Integer<B>> {
        let ring = Integers::new();
        let (mut reduced, mut rows, mut rank) =
            (self.gram.map(|c| c % n), Matrix::identity(&ring, 3), 0);
        for col in 0..3 {
            let Some(pivot) = (rank..3).find(|&i| !reduced[(i, col)].is_zero()) else { continue };
            let inverse =
                reduced[(pivot, col)].inv_mod(n).ok_or_else(|| reduced[(pivot, col)].gcd(n))?;
            reduced.swap_rows(rank, pivot);
            rows.swap_rows(rank, pivot);
            for i in rank + 1..3 {
                let factor = (-&reduced[(i, col)] * &inverse).symmetric_rem(n);
                for matrix in [&mut reduced, &mut rows] {
                    let [row, pivot_row] = matrix.two_rows_mut(i, rank);
                    ring.add_scaled(row, pivot_row, &factor);
                }
            }
            reduced = reduced.map(|c| c % n);
            rank += 1;
        }
        if rank < 3 {
            // The rows are triangular up to their order, so this keeps them unimodular.
            self.change(
                &rows.map(|c| if c.bits() > 1 { c.symmetric_rem(n) } else { c.clone() }),
                &Integer::one(),
            );
        }
        Ok(rank)
    }

    /// Where `n` divides the determinant once, the first two vectors must span a zero modulo `n`.
    fn split_plane(&mut self, n: &Integer<B>) -> Step<B> {
        let [a, b, c] = [(0, 0), (0, 1), (1, 1)].map(|at| &self.gram[at] % n);
        let discriminant = &b * &b - &a * &c;
        let (zero, one) = (Integer::zero, Integer::one);
        let plane = if a.is_zero() {
            [[one(), zero()], [zero(), n.clone()]]
        } else if let (Some(root), Some(inverse)) = (sqrt_mod(&discriminant, n), a.inv_mod(n)) {
            [[((root - b) * inverse).symmetric_rem(n), one()], [n.clone(), zero()]]
        } else {
            if self.obstruction.is_none() && jacobi(&discriminant, n) == Some(-1) {
                self.obstruction = Some(Obstruction::at_divisor_of(n));
            }
            return Step::Stuck;
        };
        let entry = |i: usize, j: usize| {
            if i < 2 && j < 2 { plane[i][j].clone() } else { i64::from(i == j).into() }
        };
        self.change(&Matrix::from_fn(3, 3, entry), n);
        Step::Taken
    }

    fn leading_minors(&self) -> [Integer<B>; 3] {
        [1, 2, 3].map(|size| {
            Matrix::from_fn(size, size, |i, j| self.gram[(i, j)].clone())
                .determinant(&Integers::new())
        })
    }

    /// A multiple of the positive form that has the same squares as this one, without their signs.
    /// `None` where a leading minor vanishes, which shows a zero at once.
    fn majorant(&self) -> Option<ZMatrix<B>> {
        let (g, [m1, m2, m3]) = (&self.gram, self.leading_minors());
        if m1.is_zero() || m2.is_zero() {
            return None;
        }
        // The form is l₁²/m₁ + l₂²/(m₁m₂) + l₃²/(m₂m₃), with the rows of fraction-free elimination.
        let second = [0, 1, 2].map(|j| &m1 * &g[(1, j)] - &g[(0, 1)] * &g[(0, j)]);
        Some(Matrix::from_fn(3, 3, |i, j| {
            &g[(0, i)] * &g[(0, j)] * m2.abs()
                + &second[i] * &second[j]
                + (&m1 * &m3).abs() * i64::from(i == 2 && j == 2)
        }))
    }
}
