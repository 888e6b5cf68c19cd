//! A curve modulo a prime in its own coordinates, as a covering of the x-line.
//!
//! Of bidegree (m, n) in P¹ × P¹ it has the genus (m − 1)(n − 1) less the deltas of its singular points,
//! which lie above multiple roots of the discriminant. Where the first subresultant has its full
//! degree, a k-fold root is one point like y² = xᵏ. Only the other roots need local work.

use luroth_algebra::{AlgebraicField, Bivariate, FiniteField, bivariate};
use luroth_poly_core::{Context, Poly, PrimeField, Result, Ring, modular};

use super::irreducible::fibres_prove_irreducible;
use crate::newton::delta_above;

/// A polynomial of positive degree in y with no factor in x alone, modulo a large prime.
pub(crate) struct Covering<F> {
    field: F,
    poly: Bivariate<u64>,
}

/// What the singular points take from the genus.
pub(crate) struct Deltas {
    pub total: usize,
    /// The values of x in the prime field above which there are any; `None` is ∞. Those with only one
    /// double point may be missing.
    pub special: Vec<Option<u64>>,
    /// The share of the total that lies above those.
    pub above_special: usize,
}

impl<F: PrimeField> Covering<F> {
    pub(crate) fn new(field: &F, poly: Bivariate<u64>) -> Option<Self> {
        let mut content = Poly::zero();
        let is_primitive = poly.coeffs().iter().rev().any(|row| {
            content = field.polys().gcd(&content, row);
            content.len() == 1
        });
        (is_primitive && poly.degree() > 0).then(|| Self { field: field.clone(), poly })
    }

    /// `true` proves that the curve is absolutely irreducible; `false` proves nothing.
    pub(crate) fn proves_irreducible(&self, context: &Context) -> Result<bool> {
        let (modulus, mut rng) = (self.field.modulus(), context.rng(self.field.modulus()));
        let samples = std::iter::repeat_with(|| rng.below(modulus));
        fibres_prove_irreducible(&self.field, &self.poly, samples, context)
    }

    /// `None` if a factor is repeated.
    pub(crate) fn deltas(&self, context: &Context) -> Result<Option<Deltas>> {
        let (polys, leading, sheets) =
            (self.field.polys(), self.poly.leading(), self.poly.degree());
        let mut deltas = Deltas { total: 0, special: Vec::new(), above_special: 0 };
        if sheets == 1 {
            return Ok(Some(deltas));
        }
        let slope = polys.polys().derivative(&self.poly);
        let chain = modular::bivariate_subresultants(&self.field, &self.poly, &slope, 2)?;
        let discriminant = polys.quo(&chain[0].coeff(0), &leading)?;
        let Some(order) = discriminant.order() else { return Ok(None) };
        // The leading coefficient divides this too.
        let crowded = chain.get(1).unwrap_or(&slope).coeff(1);

        let mut fibres = Vec::from_iter((order > 1).then(|| (polys.var(), order)));
        for (part, multiplicity) in polys.squarefree(&discriminant.shift_down(order))? {
            context.check()?;
            if multiplicity > 1 {
                let rest = polys.gcd(&part, &crowded);
                deltas.total += (part.degree() - rest.degree()) * (multiplicity / 2);
                let factors = polys.factor(&rest, context)?;
                fibres.extend(factors.into_iter().map(|(factor, _)| (factor, multiplicity)));
            }
        }
        for (factor, order) in fibres {
            let x = (factor.degree() == 1).then(|| Some(self.field.neg(&factor.coeff(0))));
            deltas.add(factor.degree() * self.delta_above(&self.poly, &factor, order, context)?, x);
        }
        let width = self.poly.coeffs().iter().map(Poly::degree).max().unwrap_or(0);
        let order = 2 * width * (sheets - 1) - discriminant.degree();
        if order > 1 {
            let reversed = self.poly.map(|row| row.reverse(width));
            deltas.add(self.delta_above(&reversed, &polys.var(), order, context)?, Some(None));
        }
        Ok(Some(deltas))
    }

    /// The deltas above one root of an irreducible polynomial, at which the discriminant has this order.
    fn delta_above(
        &self,
        poly: &Bivariate<u64>,
        minimal: &Poly<u64>,
        order: usize,
        context: &Context,
    ) -> Result<usize> {
        let field = FiniteField::from_irreducible(&self.field, minimal);
        let (polys, at_root) = (field.polys(), |row: &Poly<u64>| field.element(row));
        // A root of multiplicity e in the fibre adds at least e − 1 to the order. If it is singular it
        // adds at least e, and that only as a node. So many nodes are counted without factoring.
        let fibre = poly.map(at_root);
        let repeated = polys.gcd(&fibre, &polys.derivative(&fibre));
        let distinct = polys.gcd(&polys.quo(&fibre, &repeated)?, &repeated);
        let across = poly.map(|row| at_root(&self.field.polys().derivative(row)));
        let singular = polys.gcd(&distinct, &across).degree();
        if repeated.degree() + singular == order {
            return Ok(singular);
        }
        let lifted = bivariate::map(poly, |&c| Poly::constant(c));
        delta_above(&field, &lifted, &field.generator(), context)
    }
}

impl Deltas {
    /// Adds those above a value of x, which is given if it is special.
    fn add(&mut self, delta: usize, x: Option<Option<u64>>) {
        self.total += delta;
        if let Some(x) = x.filter(|_| delta > 0) {
            self.special.push(x);
            self.above_special += delta;
        }
    }
}
