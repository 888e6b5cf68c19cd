//! Minimal models of a quadratic form at one prime ideal, after Simon, in any characteristic.
//!
//! If the form vanishes on a subspace modulo the prime, it is divisible by the prime on the lattice
//! above that subspace. By Hensel's lemma a smooth zero modulo the prime lifts. If instead two steps
//! in a row meet only singular zeros and lead back to the same discriminant, every zero is divisible
//! by the prime, so there is none.

use luroth_poly_core::{Backend, Context, Echelon, Element, Field, Matrix, Result, Ring};

use super::Numbers;
use crate::field::Prime;
use crate::{AlgebraicNumber, NumberField};

/// A quadratic form over the completion at a prime.
pub(super) struct Local<B: Backend> {
    pub(super) has_zero: bool,
    /// The rows are linear forms. They are all integral just on a lattice where the form, divided
    /// by its content, has the least discriminant. At other primes they ask nothing.
    pub(super) coordinates: Numbers<B>,
}

/// For the regular form v·polar·v/2 in up to four variables, with coefficients in the prime's order.
pub(super) fn minimise<B: Backend>(
    field: &NumberField<B>,
    prime: &Prime<B>,
    polar: &Numbers<B>,
    context: &Context,
) -> Result<Local<B>> {
    let size = polar.row_count();
    let mut model =
        Model { field, prime, polar: polar.clone(), coordinates: Matrix::identity(field, size) };
    let mut best = Local { has_zero: false, coordinates: model.coordinates.clone() };
    // By how much the valuation of the discriminant exceeds the least one seen, and for how long.
    let (mut excess, mut idle_steps) = (0, 0);
    while idle_steps < 2 {
        context.check()?;
        let mut vanishing = model.singular_space()?;
        let rank = size - vanishing.pivots.len();
        // Over a finite field every form in three variables has a zero.
        best.has_zero |= rank > 2;
        if rank == 2
            && let Some(zero) = model.smooth_zero(&vanishing, context)?
        {
            best.has_zero = true;
            vanishing.rows.push_row(zero);
            vanishing = vanishing.rows.echelon(prime);
        }
        if rank == size {
            break;
        }
        model.descend(&vanishing);
        excess += size as i64 - 2 * vanishing.pivots.len() as i64;
        idle_steps += 1;
        if excess < 0 {
            (best.coordinates, excess, idle_steps) = (model.coordinates.clone(), 0, 0);
        }
    }
    Ok(best)
}

/// The form on a sublattice, up to a factor.
struct Model<'a, B: Backend> {
    field: &'a NumberField<B>,
    prime: &'a Prime<B>,
    polar: Numbers<B>,
    coordinates: Numbers<B>,
}

impl<B: Backend> Model<'_, B> {
    /// The value at a vector modulo the prime.
    fn value(&self, v: &[AlgebraicNumber<B>]) -> Result<AlgebraicNumber<B>> {
        let twice = self.field.dot(v, &self.polar.apply(self.field, v));
        Ok(self.prime.residue(&self.field.div(&twice, &self.field.int(2))?))
    }

    /// The zeros modulo the prime that are orthogonal to everything.
    fn singular_space(&self) -> Result<Echelon<AlgebraicNumber<B>>> {
        let prime = self.prime;
        let mut space = self.polar.map(|c| prime.residue(c)).nullspace(prime);
        if prime.int(2).is_zero() {
            // On the radical of its polar, the form is the square of a linear one.
            let roots = space.rows().map(|v| Ok(prime.inverse_frobenius(&self.value(v)?)));
            let linear = Matrix::from_rows(space.row_count(), [roots.collect::<Result<_>>()?]);
            space = linear.nullspace(prime).mul(prime, &space);
        }
        Ok(space.echelon(prime))
    }

    /// A zero modulo the prime in the coordinate plane that complements the singular space.
    fn smooth_zero(
        &self,
        singular: &Echelon<AlgebraicNumber<B>>,
        context: &Context,
    ) -> Result<Option<Vec<AlgebraicNumber<B>>>> {
        let (prime, size) = (self.prime, self.polar.row_count());
        let plane: Vec<_> = (0..size).filter(|i| !singular.pivots.contains(i)).collect();
        let units = Matrix::identity(prime, size);
        let (first, mut second) = (units.row(plane[0]), units.row(plane[1]).to_vec());
        let Ok(scale) = prime.inv(&self.value(first)?) else { return Ok(Some(first.to_vec())) };
        let b = prime.mul(&self.polar[(plane[0], plane[1])], &scale);
        let c = prime.mul(&self.value(&second)?, &scale);
        Ok(prime.root(&b, &c, context)?.map(|root| {
            second[plane[0]] = root;
            second
        }))
    }

    /// Passes to the lattice above a subspace on which the form vanishes, and divides by the prime.
    ///
    /// To keep the numbers integral elsewhere, the subspace is multiplied by the prime's pole and
    /// the form by its uniformiser, which comes to the same.
    fn descend(&mut self, subspace: &Echelon<AlgebraicNumber<B>>) {
        let (field, pole, size) = (self.field, &self.prime.pole, self.polar.row_count());
        let mut basis = Matrix::identity(field, size);
        for (vector, &pivot) in subspace.rows.rows().zip(&subspace.pivots) {
            basis.row_mut(pivot).clone_from_slice(vector);
            // The residue of 1 need not be 1 itself, and the new coordinates count on that.
            basis[(pivot, pivot)] = field.one();
            field.scale_all(basis.row_mut(pivot), pole);
        }
        let polar = basis.mul(field, &self.polar).mul(field, &basis.transpose());
        self.polar = polar.map(|c| field.mul(c, &self.prime.uniformiser));
        for free in (0..size).filter(|i| !subspace.pivots.contains(i)) {
            for (vector, &pivot) in subspace.rows.rows().zip(&subspace.pivots) {
                let [row, pivot_row] = self.coordinates.two_rows_mut(free, pivot);
                field.add_scaled(row, pivot_row, &field.neg(&vector[free]));
            }
            field.scale_all(self.coordinates.row_mut(free), pole);
        }
    }
}
