//! Splitting an irreducible curve over the algebraic closure, after Ruppert and Gao.
//!
//! The closed differentials (h dx + g dy)/f with small g and h are the combinations of dfᵢ/fᵢ over
//! the absolute factors fᵢ of f. A general one has a different residue λᵢ along each. That residue
//! generates the field of fᵢ, and fᵢ = gcd(f, g - λᵢ ∂f/∂y).

use luroth_algebra::{AlgebraicField, Embedding, NumberField, bivariate};
use luroth_poly_core::{Backend, Context, Element, Error, Matrix, Poly, Result, Ring, Rng};

use crate::{Equation, PlaneCurve};

/// How many coefficients of the factor are tried as the generator of its field.
const GENERATOR_CANDIDATES: usize = 12;

type Split<B> = (Embedding<NumberField<B>>, PlaneCurve<B>);

/// One absolute factor of an irreducible curve, over its field; `None` if there is only one.
pub(crate) fn split<B: Backend>(
    curve: &PlaneCurve<B>,
    context: &Context,
) -> Result<Option<Split<B>>> {
    context.stage("factoring over the algebraic closure")?;
    let swapped = curve.poly.is_constant();
    let orient = |poly: &Equation<B>| if swapped { poly.transpose() } else { poly.clone() };
    let (field, f) = (&curve.field, orient(&curve.poly));
    let numerators = closed_differentials(field, &f);
    if numerators.len() == 1 {
        return Ok(None);
    }
    let (g, residues) = general_differential(field, &f, &numerators, context)?;
    let extension = field.adjoin(&residues, context)?;
    let (larger, embed) = (extension.embedding.target(), |poly: &Equation<B>| {
        poly.map(|row| extension.embedding.apply_poly(row))
    });
    let plane = larger.polys().polys();
    let cut = plane.sub(
        &embed(&g),
        &plane.scale(&plane.derivative(&embed(&f)), &Poly::constant(extension.root.clone())),
    );
    let factor = bivariate::gcd(larger, &embed(&f), &cut, context)?;
    if factor.total_degree() * numerators.len() != curve.degree() {
        return Err(Error::internal("an absolute factor has the wrong degree"));
    }
    let irrational =
        factor.coeffs().iter().flat_map(Poly::coeffs).filter(|c| c.to_rational().is_none());
    let candidates: Vec<_> =
        irrational.rev().take(GENERATOR_CANDIDATES).map(|c| larger.neg(c)).collect();
    let simpler = larger.simplify(&candidates, context)?;
    let factor = orient(&factor.map(|row| simpler.apply_poly(row)));
    Ok(Some((
        extension.embedding.then(&simpler),
        PlaneCurve::from_multiple(simpler.target(), &factor, context)?,
    )))
}

/// A basis of the g for which some h has ∂(g/f)/∂x = ∂(h/f)/∂y.
fn closed_differentials<B: Backend>(field: &NumberField<B>, f: &Equation<B>) -> Vec<Equation<B>> {
    let (plane, degree) = (field.polys().polys(), f.total_degree());
    let (m, n) = (f.transpose().degree(), f.degree());
    let monomials = |m, n| {
        let exponents = bivariate::monomials(degree - 1).filter(move |&(i, j)| i < m && j < n);
        exponents
            .map(|(i, j)| Poly::monomial(Poly::monomial(field.one(), i), j))
            .collect::<Vec<_>>()
    };
    let (for_g, for_h, gradient) =
        (monomials(m + 1, n), monomials(m, n + 1), bivariate::gradient(field, f));
    let quotient_rule = |top: &Equation<B>, var: usize| {
        let derivative = &bivariate::gradient(field, top)[var];
        bivariate::to_vector(
            &plane.sub(&plane.mul(f, derivative), &plane.mul(top, &gradient[var])),
            2 * degree - 2,
        )
    };
    let columns =
        for_g.iter().map(|g| quotient_rule(g, 0)).chain(for_h.iter().map(|h| quotient_rule(h, 1)));
    let solutions = Matrix::from_rows(bivariate::monomials(2 * degree - 2).count(), columns)
        .transpose()
        .nullspace(field);
    solutions
        .rows()
        .map(|row| {
            plane.combine(&for_g, &row.iter().cloned().map(Poly::constant).collect::<Vec<_>>())
        })
        .collect()
}

/// A combination of the numerators with distinct residues, and the polynomial of those residues.
fn general_differential<B: Backend>(
    field: &NumberField<B>,
    f: &Equation<B>,
    numerators: &[Equation<B>],
    context: &Context,
) -> Result<(Equation<B>, Poly<luroth_algebra::AlgebraicNumber<B>>)> {
    let (polys, mut rng) = (field.polys(), Rng::new(0));
    for range in 1..u32::MAX {
        context.check()?;
        let scalars: Vec<_> = numerators.iter().map(|_| polys.int(rng.signed(range))).collect();
        let (g, x) = (polys.polys().combine(numerators, &scalars), field.int(rng.signed(range)));
        let fibre = bivariate::at_x(field, f, &x);
        let slope = polys.derivative(&fibre);
        if fibre.degree() < f.degree() || !polys.gcd(&fibre, &slope).is_constant() {
            continue;
        }
        // The residues are the values of g / f' at the roots of the fibre.
        let cut = Poly::new(vec![bivariate::at_x(field, &g, &x), polys.neg(&slope)]).transpose();
        let all = field.eliminate(&fibre.map(|c| Poly::constant(c.clone())), &cut, context)?;
        let distinct = polys.quo(&all, &polys.gcd(&all, &polys.derivative(&all)))?;
        if distinct.degree() == numerators.len() && !distinct.coeff(0).is_zero() {
            return Ok((g, polys.monic(&distinct)));
        }
    }
    Err(Error::internal("no differential separates the absolute factors"))
}
