//! The prime ideals above a prime p of any size, and their residue fields.
//!
//! Modulo p, an order that is maximal there is a product of one local ring for each prime ideal.
//! The numbers that Frobenius fixes are the combinations of the idempotents of that product, so
//! linear algebra finds the ideals whether or not p divides the index of any generator.

use luroth_poly_core::{
    Backend, Context, Echelon, Element, Error, Field, Integer, Matrix, Result, Ring, Rng,
};

use super::order::Module;
use super::{AlgebraicField, AlgebraicNumber};
use crate::integers::{Modulo, lower_bits};

/// A prime ideal. As a ring it is its residue field, whose elements are [residues](Self::residue).
#[derive(Clone, Debug)]
pub(crate) struct Prime<B: Backend> {
    order: Module<B>,
    below: Modulo<B>,
    /// The coordinates of the ideal modulo p.
    ideal: Echelon<Integer<B>>,
    /// A member of the order with valuation 1.
    pub(crate) uniformiser: AlgebraicNumber<B>,
    /// A number with valuation -1 that is integral at all other primes.
    pub(crate) pole: AlgebraicNumber<B>,
}

impl<B: Backend> Prime<B> {
    /// The primes above p, in an order that is maximal there. They do not depend on luck.
    pub(crate) fn above(order: &Module<B>, p: &Integer<B>, context: &Context) -> Result<Vec<Self>> {
        let (below, n) = (Modulo(p.clone()), order.field.degree());
        let [frobenius, nilpotent_power] = order.frobenius(p);
        let moved = Matrix::from_fn(n, n, |i, j| &frobenius[(i, j)] - i64::from(i == j));
        let mut primes = Vec::new();
        for idempotent in idempotents(order, &order.kernel(&moved, p), p, context)? {
            let images = order.action(&idempotent).mul(&below, &nilpotent_power);
            primes.push(Self::generated_by(order, &order.kernel(&images, p), p)?);
        }
        primes.sort_by(|a, b| a.ideal.rows.entries().cmp(b.ideal.rows.entries()));
        Ok(primes)
    }

    /// The prime ideal that p and the generators span over Z.
    fn generated_by(
        order: &Module<B>,
        generators: &[AlgebraicNumber<B>],
        p: &Integer<B>,
    ) -> Result<Self> {
        let (field, below, n) = (&order.field, Modulo(p.clone()), order.field.degree());
        let ideal = Matrix::from_rows(n, generators.iter().map(|c| order.residues(c, p)));
        let products = |b: &AlgebraicNumber<B>| {
            generators.iter().flat_map(|c| order.basis.integers(&field.mul(b, c))).collect()
        };
        let images = Matrix::from_rows(n * generators.len(), order.members().iter().map(products));
        let not_prime = || Error::internal("a prime ideal is not invertible");
        let uniformiser = AlgebraicNumber::from(p.clone());
        let pole =
            field.div(order.kernel(&images, p).first().ok_or_else(not_prime)?, &uniformiser)?;
        let mut prime =
            Self { order: order.clone(), ideal: ideal.echelon(&below), below, uniformiser, pole };
        let is_simple =
            |c: &&AlgebraicNumber<B>| !prime.residue(&field.mul(c, &prime.pole)).is_zero();
        let simple = [&prime.uniformiser].into_iter().chain(generators).find(is_simple);
        prime.uniformiser = simple.ok_or_else(not_prime)?.clone();
        Ok(prime)
    }

    /// The rational prime below.
    pub(crate) fn characteristic(&self) -> &Integer<B> {
        &self.below.0
    }

    /// The number of residues.
    fn size(&self) -> Integer<B> {
        self.characteristic().pow((self.order.field.degree() - self.ideal.pivots.len()) as u64)
    }

    fn coordinates(&self, a: &AlgebraicNumber<B>) -> Vec<Integer<B>> {
        let mut coordinates = self.order.residues(a, self.characteristic());
        for (row, &pivot) in self.ideal.rows.rows().zip(&self.ideal.pivots) {
            let factor = -&coordinates[pivot];
            self.below.add_scaled(&mut coordinates, row, &factor);
        }
        coordinates
    }

    /// The one representative of the class of a member of the order.
    pub(crate) fn residue(&self, a: &AlgebraicNumber<B>) -> AlgebraicNumber<B> {
        self.order.basis.element(&self.order.field, &self.coordinates(a))
    }

    fn power(&self, a: &AlgebraicNumber<B>, exponent: &Integer<B>) -> AlgebraicNumber<B> {
        self.residue(&self.order.pow_mod(a, exponent, self.characteristic()))
    }

    /// The square root of a residue in characteristic 2.
    pub(crate) fn inverse_frobenius(&self, a: &AlgebraicNumber<B>) -> AlgebraicNumber<B> {
        self.power(a, &(self.size() >> 1))
    }

    /// The lesser root of x² + bx + c, which must be separable, if it has roots.
    pub(crate) fn root(
        &self,
        b: &AlgebraicNumber<B>,
        c: &AlgebraicNumber<B>,
        context: &Context,
    ) -> Result<Option<AlgebraicNumber<B>>> {
        let root = if self.int(2).is_zero() {
            self.additive_root(b, c)
        } else {
            let centre = self.div(b, &self.int(-2))?;
            let radicand = self.sub(&self.mul(&centre, &centre), c);
            self.sqrt(&radicand, context)?.map(|root| self.add(&centre, &root))
        };
        Ok(root.map(|root| self.neg(&self.add(b, &root)).min(root)))
    }

    /// In characteristic 2 the map x ↦ x² + bx is linear over the prime field.
    fn additive_root(
        &self,
        b: &AlgebraicNumber<B>,
        c: &AlgebraicNumber<B>,
    ) -> Option<AlgebraicNumber<B>> {
        let field = &self.order.field;
        let image = |x| self.coordinates(&field.mul(x, &field.add(x, b)));
        let map = Matrix::from_rows(field.degree(), self.order.members().iter().map(image));
        let target = Matrix::from_rows(field.degree(), [self.coordinates(c)]);
        let root = map.transpose().solve(&self.below, &target.transpose())?;
        Some(self.residue(&self.order.basis.element(field, root.entries())))
    }

    /// A square root of a nonzero residue in odd characteristic. If just one of r ± √a is a square,
    /// then Euler's power of r + √a is ±√a/√a, which shows the root.
    fn sqrt(
        &self,
        a: &AlgebraicNumber<B>,
        context: &Context,
    ) -> Result<Option<AlgebraicNumber<B>>> {
        let (half, field, mut rng) = (self.size() >> 1, &self.order.field, context.rng(0));
        if self.power(a, &half) != self.one() {
            return Ok(None);
        }
        let product = |[u, v]: &[AlgebraicNumber<B>; 2], [x, y]: &[AlgebraicNumber<B>; 2]| {
            let even = field.add(&field.mul(u, x), &field.mul(&field.mul(v, y), a));
            [even, field.add(&field.mul(u, y), &field.mul(v, x))].map(|c| self.residue(&c))
        };
        loop {
            context.check()?;
            let shift =
                combination(&self.order, self.order.members(), self.characteristic(), &mut rng);
            let base = [self.residue(&shift), self.one()];
            let [even, odd] = lower_bits(&half).fold(base.clone(), |power, bit| {
                let square = product(&power, &power);
                if bit { product(&square, &base) } else { square }
            });
            if even.is_zero() {
                return self.inv(&odd).map(Some);
            }
        }
    }
}

/// A random combination of the numbers modulo p.
fn combination<B: Backend>(
    order: &Module<B>,
    numbers: &[AlgebraicNumber<B>],
    p: &Integer<B>,
    rng: &mut Rng,
) -> AlgebraicNumber<B> {
    let scalars: Vec<_> = numbers.iter().map(|_| (rng.integer(p.bits() + 2) % p).into()).collect();
    order.field.dot(numbers, &scalars)
}

/// The primitive idempotents modulo p, given a basis of their span.
fn idempotents<B: Backend>(
    order: &Module<B>,
    fixed: &[AlgebraicNumber<B>],
    p: &Integer<B>,
    context: &Context,
) -> Result<Vec<AlgebraicNumber<B>>> {
    let (field, mut rng) = (&order.field, context.rng(0));
    let mut idempotents = vec![field.one()];
    while idempotents.len() < fixed.len() {
        context.check()?;
        let mut splitter = combination(order, fixed, p, &mut rng);
        if *p != 2.into() {
            // In each factor Euler's power s is 0 or ±1, so (s² + s)/2 is 0 or 1.
            let sign = order.pow_mod(&splitter, &(p >> 1), p);
            let twice = field.mul(&sign, &field.add(&sign, &field.one()));
            splitter = order.mul_mod(&twice, &((p + 1) >> 1).into(), p);
        }
        let halves = [field.sub(&field.one(), &splitter), splitter];
        let parts = idempotents.iter().flat_map(|e| halves.iter().map(|h| order.mul_mod(e, h, p)));
        idempotents = parts.filter(|part| !part.is_zero()).collect();
    }
    Ok(idempotents)
}

impl<B: Backend> Ring for Prime<B> {
    type Elem = AlgebraicNumber<B>;

    fn int(&self, n: i64) -> Self::Elem {
        self.residue(&self.order.field.int(n))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.residue(&self.order.field.add(a, b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.residue(&self.order.field.sub(a, b))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.residue(&self.order.field.mul(a, b))
    }

    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        // The exponent is -1 modulo the number of units, and positive even over F₂.
        (!b.is_zero()).then(|| self.mul(a, &self.power(b, &(self.size() * 2 - 3))))
    }
}

impl<B: Backend> Field for Prime<B> {}
