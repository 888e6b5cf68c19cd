//! The singular points modulo a prime, and the adjoint curves through them.
//!
//! Where the first subresultant s₁y + s₀ of f and ∂f/∂y has s₁ ≠ 0, a k-fold root of the
//! discriminant is a point like y² = xᵏ. It takes ⌊k/2⌋ from the genus, and an adjoint must vanish
//! to that order along y = -s₀/s₁. So all double points are treated together and without
//! factoring, and only the points of higher multiplicity are blown up.

use luroth_algebra::{Bivariate, FiniteField, bivariate};
use luroth_blowup::Forest;
use luroth_poly_core::{Context, Error, Matrix, Poly, PrimeField, Result, Ring, modular};

use super::{ModularCurve, popov};
use crate::adjoints::adjoint_multiplicities;

/// The most linear conditions that blown-up points may impose. Memory grows with their square.
const MAX_CONDITIONS: usize = 5000;

/// The conditions that make a curve adjoint.
pub(crate) struct Conductor<F: PrimeField> {
    field: F,
    /// The double points' x-coordinates, each as often as it takes from the genus.
    double_points: Poly<u64>,
    first_subresultant: Bivariate<u64>,
    /// The other singular points.
    forest: Forest<FiniteField<F>>,
}

impl<F: PrimeField> ModularCurve<F> {
    /// For a degree of at least 3. `None` if a factor is repeated, the coordinates were unlucky or
    /// the prime is too small.
    pub(crate) fn conductor(&self, context: &Context) -> Result<Option<Conductor<F>>> {
        let (polys, d) = (self.field.polys(), self.degree());
        if self.field.modulus() <= least_characteristic(d) {
            return Ok(None);
        }
        let chain = modular::bivariate_subresultants(
            &self.field,
            &self.poly,
            &polys.polys().derivative(&self.poly),
            2,
        )?;
        let (discriminant, first_subresultant) = (chain[0].coeff(0), chain[1].clone());
        // The full degree shows that no point at infinity is singular.
        if discriminant.degree() < d * (d - 1) {
            return Ok(None);
        }
        let (mut double_points, mut others) = (polys.one(), polys.one());
        for (part, multiplicity) in
            polys.squarefree(&discriminant)?.into_iter().filter(|(_, k)| *k > 1)
        {
            context.check()?;
            let rest = polys.gcd(&part, &first_subresultant.coeff(1));
            let power = polys.pow(&polys.quo(&part, &rest)?, multiplicity as u64 / 2);
            (double_points, others) =
                (polys.mul(&double_points, &power), polys.mul(&others, &rest));
        }
        let lifted = bivariate::map(&self.poly, |&c| Poly::constant(c));
        let forest = Forest::of_curve_above(
            &FiniteField::prime(&self.field),
            &lifted,
            &others.map(|&c| Poly::constant(c)),
            context,
        )?;
        Ok(Some(Conductor { field: self.field.clone(), double_points, first_subresultant, forest }))
    }
}

/// A prime above this exceeds each multiplicity in the discriminant, which makes every covering and
/// every singular point tame. And it has a shift to spare for each pair of singular points, which
/// factoring over their fields needs.
fn least_characteristic(degree: usize) -> u64 {
    let pairs = |n: u64| n * (n - 1) / 2;
    let singular_points = pairs(degree as u64);
    // At a huge degree the second bound would exclude every prime, though no shift ever fails.
    (2 * singular_points).max(pairs(singular_points).min(u32::MAX.into()))
}

impl<F: PrimeField> Conductor<F> {
    /// What the singular points take from the genus.
    pub(crate) fn delta(&self) -> usize {
        self.double_points.degree() + self.forest.delta()
    }

    /// Fails if the [adjoints](Self::adjoints) would take too much memory.
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.forest.delta() > MAX_CONDITIONS {
            return Err(Error::Limit(format!(
                "the points of high multiplicity put more than the limit of {MAX_CONDITIONS} conditions on the adjoints"
            )));
        }
        Ok(())
    }

    /// A basis of the adjoints of a degree, as rows of coefficients at [`bivariate::monomials`].
    pub(super) fn adjoints(&self, degree: usize, context: &Context) -> Result<Matrix<u64>> {
        let (field, polys) = (&self.field, self.field.polys());
        let mut minus_y = Poly::zero();
        if !self.double_points.is_constant() {
            let inverse = polys.inv_mod(&self.first_subresultant.coeff(1), &self.double_points);
            let inverse =
                inverse.ok_or_else(|| Error::internal("a double point has no single y"))?;
            minus_y =
                polys.mul_mod(&self.first_subresultant.coeff(0), &inverse, &self.double_points)?;
        }
        let through_double_points =
            popov::ideal_up_to(field, &self.double_points, &minus_y, degree, context)?;
        if self.forest.families().is_empty() {
            return Ok(through_double_points);
        }
        let conditions =
            self.forest.conditions(degree, &adjoint_multiplicities(&self.forest), context)?;
        let combinations =
            conditions.mul(field, &through_double_points.transpose()).nullspace(field);
        Ok(combinations.mul(field, &through_double_points))
    }
}
