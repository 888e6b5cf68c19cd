//! Systems with finitely many zeros, modulo primes.
//!
//! A linear form that separates the zeros has one irreducible factor of its minimal polynomial
//! for each component. A chain of that factor's degree that reduces it to zero presents a field,
//! so it is irreducible; and chains that satisfy the system and whose degrees add up to the
//! number of zeros leave none out.

use luroth_algebra::{Image, lift};
use luroth_poly_core::{
    Backend, Context, Field, MPoly, Poly, PrimeField, Rational, Result, Ring, Rng, ZPoly,
};

use super::shape;
use crate::chain::{class, reduce};
use crate::groebner::{Basis, ExactBasis, vars_of};
use crate::monomials::{combine, in_box};
use crate::points::Points;
use crate::probe::{Probe, unlucky};
use crate::tower::Tower;

/// The most zeros, with multiplicities, for which dense linear algebra is used.
pub(super) const MAX_ZEROS: usize = 2000;
const STAGE: &str = "lifting the zeros";

/// The components of `equations`, whose graded basis is given.
pub(super) fn solve<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    context: &Context,
) -> Result<Vec<Tower<B>>> {
    let (vars, probe) = (vars_of(equations), Probe::<B>::of(equations));
    let (basis, form) = separate(basis, &vars, &probe.field, context)?;

    if form.iter().skip(1).all(|&c| c == 0) {
        return shape::solve(equations, &basis, context)?.ok_or_else(unlucky);
    }
    let zeros = Zeros::new(&basis, &form, &probe.field, context)?;
    let form: MPoly<B> = vars.iter().zip(form).map(|(&var, c)| MPoly::var(var) * c).sum();
    let component = |(factor, _): &(ZPoly<B>, usize)| {
        let prove = |members: &[MPoly<B>]| {
            for equation in equations {
                if !reduce(equation, members, context)?.is_zero() {
                    return Ok(false);
                }
            }
            is_root(&form, factor, members, context)
        };
        let members = zeros.chain(factor, &vars, prove, context)?;
        members.iter().try_fold(Tower::default(), |tower, member| tower.with(member, context))
    };
    zeros.minimal.factor(context)?.iter().map(component).collect()
}

/// Whether the members reduce `poly(form)` to zero, by Horner's rule.
fn is_root<B: Backend>(
    form: &MPoly<B>,
    poly: &ZPoly<B>,
    members: &[MPoly<B>],
    context: &Context,
) -> Result<bool> {
    // The coefficient of a further variable records the factor that reduction brings.
    let marker = members.last().map_or(0, class) + 1;
    let mut state = MPoly::var(marker);
    for c in poly.coeffs().iter().rev() {
        let [value, scale] = [0, 1].map(|power| state.coeff_in(marker, power));
        let next = value * form + scale * (MPoly::var(marker) + MPoly::from(c.clone()));
        state = reduce(&next, members, context)?;
    }
    Ok(state.coeff_in(marker, 0).is_zero())
}

/// The basis of the radical, and a linear form that separates its zeros.
fn separate<B: Backend>(
    basis: &ExactBasis<B>,
    vars: &[usize],
    field: &B::PrimeField,
    context: &Context,
) -> Result<(ExactBasis<B>, Vec<i64>)> {
    let (mut basis, mut rng) = (basis.clone(), Rng::new(0));
    let mut separating = |basis: &ExactBasis<B>, bound: u32| -> Result<Option<Vec<i64>>> {
        let form: Vec<_> =
            (0..vars.len()).map(|i| if i == 0 { 1 } else { rng.signed(bound) }).collect();
        let image = basis.modulo(field).ok_or_else(unlucky)?;
        Ok(representation::<B>(&image, &form, field, context)?.map(|_| form))
    };
    if let Some(form) = separating(&basis, 0)? {
        return Ok((basis, form));
    }
    if separating(&basis, u32::MAX)?.is_none() {
        basis = radical(basis, vars, context)?;
    }
    for step in 0..64 {
        if let Some(form) = separating(&basis, (1 << (step / 2)) - 1)? {
            return Ok((basis, form));
        }
    }
    Err(unlucky())
}

/// An ideal that holds a squarefree polynomial in each variable is radical (Seidenberg).
fn radical<B: Backend>(
    mut basis: ExactBasis<B>,
    vars: &[usize],
    context: &Context,
) -> Result<ExactBasis<B>> {
    for &var in vars {
        let form: Vec<u64> = vars.iter().map(|&other| u64::from(other == var)).collect();
        let image = |field: &B::PrimeField| {
            let Some(basis) = basis.modulo(field) else { return Ok(None) };
            let minimal = basis.shape(&form, MAX_ZEROS, context)?.map(|shape| shape.minimal);
            Ok(minimal.map(|poly| Image { shape: poly.len(), values: poly.into_coeffs() }))
        };
        let prove = |_: &usize, coeffs: &[Rational<B>]| {
            let minimal = Poly::new(coeffs.to_vec()).to_primitive();
            Ok(basis.evaluate(&minimal, var, context)?.is_zero().then_some(minimal))
        };
        let simple = lift(context, STAGE, image, prove)?.radical();
        let missing = basis.evaluate(&simple, var, context)?;
        if !missing.is_zero() {
            basis = ExactBasis::graded(&[basis.polys(), vec![missing]].concat(), context)?;
        }
    }
    Ok(basis)
}

/// The coefficients of [`Zeros`] modulo a prime, if the form separates simple zeros there.
pub(super) fn representation<B: Backend>(
    basis: &Basis<B::PrimeField>,
    form: &[i64],
    field: &B::PrimeField,
    context: &Context,
) -> Result<Option<Image<usize>>> {
    let form: Vec<u64> = form.iter().map(|&c| field.int(c)).collect();
    Ok(basis.shape(&form, MAX_ZEROS, context)?.and_then(|shape| {
        let points = Points::<B>::new(field, &shape.minimal)?;
        let (slope, size) = (field.polys().derivative(&shape.minimal), points.count() + 1);
        let numerators = shape.coordinates?.into_iter().map(|x| points.mul(&x, &slope));
        let polys = [shape.minimal].into_iter().chain(numerators);
        Some(Image { shape: size, values: polys.flat_map(|poly| poly.padded(size)).collect() })
    }))
}

/// The zeros as `numerators / minimal'` at the roots of `minimal`, which has small coefficients.
struct Zeros<B: Backend> {
    minimal: ZPoly<B>,
    numerators: Vec<ZPoly<B>>,
}

impl<B: Backend> Zeros<B> {
    /// A guess that holds modulo one further prime. What is made from it gets proved.
    fn new(
        basis: &ExactBasis<B>,
        form: &[i64],
        check: &B::PrimeField,
        context: &Context,
    ) -> Result<Self> {
        let image = |field: &B::PrimeField| {
            basis
                .modulo(field)
                .map_or(Ok(None), |basis| representation::<B>(&basis, form, field, context))
        };
        let expected = image(check)?.ok_or_else(unlucky)?.values;
        lift(context, STAGE, image, |&size, values: &[Rational<B>]| {
            let agrees =
                values.iter().map(|c| c.modulo(check)).eq(expected.iter().map(|&c| Some(c)));
            let (values, _) = Rational::clear_denominators(values);
            let mut polys = values.chunks(size).map(|coeffs| Poly::new(coeffs.to_vec()));
            Ok(polys
                .next()
                .filter(|_| agrees)
                .map(|minimal| Self { minimal, numerators: polys.collect() }))
        })
    }

    /// The chain of the zeros at the roots of one factor. It must pass `proof`.
    fn chain(
        &self,
        factor: &ZPoly<B>,
        vars: &[usize],
        proof: impl Fn(&[MPoly<B>]) -> Result<bool>,
        context: &Context,
    ) -> Result<Vec<MPoly<B>>> {
        let slope = self.minimal.derivative();
        let image = |field: &B::PrimeField| {
            field.inv(&factor.leading().rem_u64(field.modulus())).ok()?;
            let points = Points::<B>::new(field, &factor.modulo(field))?;
            let inverse = points.div_exact(&points.one(), &slope.modulo(field))?;
            let coordinates: Vec<_> =
                self.numerators.iter().map(|x| points.mul(&x.modulo(field), &inverse)).collect();
            let shape = points.degrees(&coordinates)?;
            Some(Image { values: points.relations(&coordinates, &shape, false)?.concat(), shape })
        };
        let prove = |degrees: &Vec<usize>, mut values: &[Rational<B>]| {
            let mut members = Vec::new();
            for top in 0..vars.len() {
                let caps = (0..=top).map(|i| (vars[i], degrees[i] - usize::from(i < top)));
                let monomials = in_box(caps);
                members.push(combine(&monomials, &values[..monomials.len()]));
                values = &values[monomials.len()..];
            }
            let complete = degrees.iter().product::<usize>() == factor.degree();
            Ok((complete && proof(&members)?).then_some(members))
        };
        lift(context, STAGE, |field| Ok(image(field)), prove)
    }
}
