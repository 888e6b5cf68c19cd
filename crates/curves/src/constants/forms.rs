//! The choice of a parameter that makes forms small in the constants.
//!
//! As over Z, forms of degree d can be made smaller at a prime only if they share a root of
//! multiplicity above d/2 modulo it, and the step is to the sublattice of that root. Afterwards the
//! coefficient of each monomial in the constants is an integer form, and those are reduced together.

use std::collections::BTreeMap;

use luroth_algebra::{
    AlgebraicField, FunctionField, GroundField, Mobius, NumberField, RationalFunction, map_jointly,
    monomials, reduce_forms_over,
};
use luroth_poly_core::{Backend, Context, Element, Field, MPoly, MPolyRing, Poly, Result, Ring};

use super::graded::{Congruence, Grading, ResidueField, constants_of};
use super::presentation::Presentation;
use super::{coefficients, from_number, length, number_field};
use crate::field::Steps;

/// Forms of a higher degree are not minimised, since their derivatives take cubic time.
const MAX_DEGREE: usize = 64;
/// The most terms that a dense resultant may have. Beyond it, only the constants are tried as primes.
const MAX_RESULTANT_TERMS: usize = 100_000;

type Model<B> = (Vec<Poly<RationalFunction<B>>>, Mobius<RationalFunction<B>>);

/// Small forms for the same curve, and the old parameter as a function of the new one.
pub(crate) fn reduce<B: Backend>(
    field: &FunctionField<B>,
    forms: &[Poly<RationalFunction<B>>],
    context: &Context,
) -> Result<Model<B>> {
    context.stage("reducing the coefficients")?;
    let given = (small(field, forms, context)?, Mobius::identity(field));
    let mut model = in_integers(field, &given, context)?;
    if degree(forms) > MAX_DEGREE {
        return Ok(model);
    }
    let change = minimising_change(field, &given.0, context)?;
    if change != given.1 {
        let minimal = in_integers(field, &moved(field, &given, &change, context)?, context)?;
        model = std::cmp::min_by_key(model, minimal, |model| length(field, &model.0));
    }
    // Steps that keep the degrees may still save terms.
    loop {
        let mut neighbours = Vec::new();
        for step in small_steps(field, &model.0)? {
            neighbours.push(moved(field, &model, &step, context)?);
        }
        let shortest = neighbours.into_iter().min_by_key(|next| length(field, &next.0));
        let Some(next) = shortest.map(|next| in_integers(field, &next, context)).transpose()?
        else {
            return Ok(model);
        };
        if length(field, &next.0) >= length(field, &model.0) {
            return Ok(model);
        }
        model = next;
    }
}

fn degree<E: Element>(forms: &[Poly<E>]) -> usize {
    forms.iter().map(Poly::degree).max().unwrap_or(0)
}

fn entries<E: Element>(forms: &[Poly<E>]) -> impl Iterator<Item = &E> {
    forms.iter().flat_map(Poly::coeffs)
}

/// A short multiple of the forms without denominators.
fn small<B: Backend>(
    field: &FunctionField<B>,
    forms: &[Poly<RationalFunction<B>>],
    context: &Context,
) -> Result<Vec<Poly<RationalFunction<B>>>> {
    let shrunk = field.shrink_polys(forms, context)?;
    let Some(presentation) = Presentation::of(field)?.filter(|_| field.degree() > 1) else {
        return Ok(shrunk);
    };
    let primitive = map_jointly(forms, |entries| {
        let polys = presentation.polys(&entries)?;
        let primitive =
            Grading::new(&presentation.field, &constants_of(&polys)).primitive(&polys, context)?;
        let values = Vec::from_iter(primitive.iter().map(|c| presentation.value(c)));
        Ok(field.numerators(&values).into_iter().map(Into::into).collect())
    })?;
    Ok(std::cmp::min_by_key(shrunk, primitive, |forms| length(field, forms)))
}

/// The change of parameter that minimises the forms. In a field without primes it minimises the
/// coefficients of the powers of θ.
fn minimising_change<B: Backend>(
    field: &FunctionField<B>,
    forms: &[Poly<RationalFunction<B>>],
    context: &Context,
) -> Result<Mobius<RationalFunction<B>>> {
    if let Some(presentation) = Presentation::of(field)? {
        let polys = map_jointly(forms, |entries| presentation.polys(&entries))?;
        return Ok(
            Descent::run(&presentation.field, &polys, context)?.map(|c| presentation.value(c))
        );
    }
    let split = |form: &Poly<RationalFunction<B>>| {
        form.map(|c| c.numerator().to_poly(0)).transpose().into_coeffs()
    };
    let (below, parts) = (
        FunctionField::rational(field.constant_count()),
        Vec::from_iter(forms.iter().flat_map(split)),
    );
    Ok(Descent::run(&below, &parts, context)?.map(|c| field.value(c)))
}

fn moved<B: Backend>(
    field: &FunctionField<B>,
    (forms, change): &Model<B>,
    step: &Mobius<RationalFunction<B>>,
    context: &Context,
) -> Result<Model<B>> {
    let entries = field.numerators(step.0.as_flattened());
    let step = Mobius([0, 2].map(|i| [0, 1].map(|j| field.value(&entries[i + j]))));
    Ok((small(field, &step.substitute(field, forms), context)?, change.after(field, &step)))
}

/// The model after the integer forms in it have been reduced.
fn in_integers<B: Backend>(
    field: &FunctionField<B>,
    model: &Model<B>,
    context: &Context,
) -> Result<Model<B>> {
    // If θ is no number, its powers are set apart like those of the constants.
    let numbers = number_field(field).unwrap_or_else(NumberField::rationals);
    let mut parts = BTreeMap::new();
    for (index, form) in model.0.iter().enumerate() {
        let numerators = form.map(|c| c.numerator().clone());
        for ((power, monomial), c) in coefficients(&numbers, numerators.coeffs()) {
            parts.entry((index, monomial)).or_insert_with(|| vec![numbers.zero(); form.len()])
                [power] = c;
        }
    }
    let parts = Vec::from_iter(parts.into_values().map(Poly::new));
    let reduced = reduce_forms_over(&numbers, &parts, context)?;
    let [[a, b], [c, d]] = reduced.mobius.map(from_number).0;
    moved(field, model, &Mobius([[a?, b?], [c?, d?]]), context)
}

/// Translations, at zero and at infinity, that clear the second coefficient of a form; and
/// scalings by θ and the constants. Those by numbers are left to the integer forms.
fn small_steps<B: Backend>(
    field: &FunctionField<B>,
    forms: &[Poly<RationalFunction<B>>],
) -> Result<Vec<Mobius<RationalFunction<B>>>> {
    let (zero, one, d) = (|| field.zero(), || field.one(), degree(forms));
    let mut steps = Vec::new();
    for form in forms {
        for (is_reversed, form) in [(false, form.clone()), (true, form.reverse(d))] {
            let Some(second) = form.degree().checked_sub(1) else { continue };
            let scale = field.mul(&form.leading(), &field.int(-(form.degree() as i64)));
            let mean = field.div(&form.coeff(second), &scale)?;
            if !mean.is_constant() {
                let [above, below] = if is_reversed { [zero(), mean] } else { [mean, zero()] };
                steps.push(Mobius([[one(), above], [below, one()]]));
            }
        }
    }
    for var in usize::from(field.degree() == 1)..=field.constant_count() {
        steps.push(Mobius([[RationalFunction::var(var), zero()], [zero(), one()]]));
        steps.push(Mobius([[one(), zero()], [zero(), RationalFunction::var(var)]]));
    }
    Ok(steps)
}

/// Forms that are homogeneous in the constants, on their way down.
struct Descent<'a, B: Backend> {
    grading: Grading<B>,
    forms: Vec<Poly<MPoly<B>>>,
    weights: Vec<usize>,
    change: Mobius<MPoly<B>>,
    context: &'a Context,
}

impl<'a, B: Backend> Descent<'a, B> {
    fn run(
        field: &FunctionField<B>,
        forms: &[Poly<MPoly<B>>],
        context: &'a Context,
    ) -> Result<Mobius<MPoly<B>>> {
        let grading = Grading::new(field, &constants_of(entries(forms)));
        let forms = map_jointly(forms, |entries| {
            let coeffs = grading.primitive(&entries, context)?;
            let height = coeffs.iter().map(|c| grading.degree(c)).max().unwrap_or(0);
            Ok(coeffs.iter().map(|c| grading.homogeneous(c, height)).collect())
        })?;
        let change = Mobius::identity(&MPolyRing::new());
        let mut descent = Self { grading, forms, weights: vec![0; 2], change, context };
        while descent.improve()? {}
        Ok(descent.change.map(|c| descent.grading.affine(c)))
    }

    /// One step at all primes, or else at one of them.
    fn improve(&mut self) -> Result<bool> {
        let partials = self.partials();
        let mut congruences = Vec::new();
        for prime in self.primes(&partials)? {
            congruences.extend(common_root(&self.grading, &partials, prime, self.context)?);
        }
        if congruences.len() > 1 && self.step(&congruences)? {
            return Ok(true);
        }
        for congruence in congruences.chunks(1) {
            if self.step(congruence)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The partial derivatives of order ⌊d/2⌋. They share just the roots of a higher multiplicity.
    fn partials(&self) -> Vec<Poly<MPoly<B>>> {
        let (polys, d) = (MPolyRing::new().polys(), degree(&self.forms));
        let mut partials = Vec::new();
        for form in &self.forms {
            let mut by_t = form.clone();
            for order in 0..=d / 2 {
                let by_s =
                    (order..d / 2).fold(by_t.reverse(d - order), |form, _| polys.derivative(&form));
                partials.push(by_s.reverse(d - d / 2));
                by_t = polys.derivative(&by_t);
            }
        }
        partials
    }

    /// Primes among which are all those modulo which the polynomials have a common root.
    fn primes(&self, polys: &[Poly<MPoly<B>>]) -> Result<Vec<MPoly<B>>> {
        let polys: Vec<_> = polys.iter().map(|poly| poly.map(|c| self.grading.affine(c))).collect();
        let (constants, d) = (constants_of(entries(&polys)), degree(&polys));
        let (field, t) = (&self.grading.field, self.grading.field.constant_count() + 1);
        let height = 2 * d * entries(&polys).map(|c| self.grading.degree(c)).max().unwrap_or(0);
        let terms = monomials::count(constants.len(), height);
        let mut multiple: MPoly<B> = constants.iter().map(|&var| MPoly::var(var)).product();
        if terms <= MAX_RESULTANT_TERMS {
            let (mut rng, mut resultants) = (self.context.rng(0), Vec::new());
            for range in 2.. {
                let [a, b] = [(); 2].map(|()| {
                    let scalars: Vec<_> = polys.iter().map(|_| rng.signed(range).into()).collect();
                    MPoly::from_poly(&MPolyRing::new().polys().combine(&polys, &scalars), t)
                });
                if a.degree(t) == d && b.degree(t) == d {
                    let resultant = field.value(&a.resultant(&b, t, self.context)?);
                    let norm = field.norm_in(resultant.numerator(), 0, self.context)?;
                    resultants.extend(Some(norm).filter(|norm| !norm.is_zero()));
                }
                if resultants.len() == 2 {
                    break;
                }
            }
            multiple = MPoly::gcd_all(&resultants);
        }
        Ok([self.grading.primes(&multiple, self.context)?, vec![self.grading.infinity()]].concat())
    }

    /// Moves to a sublattice if the content that comes out pays for its index.
    fn step(&mut self, congruences: &[Congruence<B>]) -> Result<bool> {
        let ring = MPolyRing::new();
        let Some(lattice) = self.grading.sublattice(&self.weights, congruences, self.context)?
        else {
            return Ok(false);
        };
        let step = Mobius([0, 1].map(|i| [0, 1].map(|j| lattice.rows[(j, i)].clone())));
        let forms = step.substitute(&ring, &self.forms);
        let new = map_jointly(&forms, |entries| self.grading.primitive(&entries, self.context))?;
        let fall = |(old, new): (&MPoly<B>, &MPoly<B>)| {
            self.grading.degree(old) - self.grading.degree(new)
        };
        let content =
            entries(&forms).zip(entries(&new)).find(|(_, new)| !new.is_zero()).map_or(0, fall);
        let index = lattice.weights.iter().sum::<usize>() - self.weights.iter().sum::<usize>();
        if 2 * content <= index * degree(&forms) {
            return Ok(false);
        }
        self.forms = new;
        (self.change, self.weights) = (self.change.after(&ring, &step), lattice.weights);
        Ok(true)
    }
}

/// The condition on the two coordinates of the parameter that it is the one common root of the
/// partial derivatives modulo a prime, if they have one.
fn common_root<B: Backend>(
    grading: &Grading<B>,
    partials: &[Poly<MPoly<B>>],
    modulus: MPoly<B>,
    context: &Context,
) -> Result<Option<Congruence<B>>> {
    let residues = ResidueField::new(grading, &modulus, context)?;
    let field = residues.field();
    let images: Vec<_> = partials.iter().map(|poly| poly.map(|c| residues.residue(c))).collect();
    if degree(&images) < degree(partials) {
        return Ok(Some(Congruence { row: vec![MPoly::zero(), MPoly::one()], modulus }));
    }
    let mut power = Poly::zero();
    for image in &images {
        power = field.polys().gcd(&power, image);
        if power.len() == 1 {
            return Ok(None);
        }
    }
    let minus_root =
        field.div(&power.coeff(power.degree() - 1), &field.int(power.degree() as i64))?;
    Ok(Some(Congruence { row: residues.representatives(&[field.one(), minus_root])?, modulus }))
}
