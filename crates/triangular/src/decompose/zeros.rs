//! Components from their zeros over random values of the parameters, modulo primes.
//!
//! A linear form that separates the zeros has a squarefree minimal polynomial `m`, and each
//! unknown is `g / m'` at its roots, where `m` and `g` are small. There is one component for each
//! irreducible factor of `m`. A chain of that factor's degree that reduces it to zero presents a
//! field, and so is irreducible.

use luroth_poly_core::{Backend, Context, MPoly, MPolyRing, Poly, Result, Ring, Rng};

use crate::chain::{class, primitive_in, reduce};
use crate::interpolate::{Fractions, interpolate};
use crate::monomials::in_box;
use crate::points::Points;
use crate::probe::{Probe, unlucky};
use crate::relations::Fibre;
use crate::tower::Tower;

/// A system whose variables are split into parameters and unknowns that are algebraic over them.
pub(super) struct System<'a, B: Backend> {
    pub(super) equations: &'a [MPoly<B>],
    pub(super) parameters: &'a [usize],
    pub(super) unknowns: &'a [usize],
    pub(super) context: &'a Context,
}

/// `m` and each `g`, with coefficients in the parameters, which are numbered from 0.
type Representation<B> = Vec<Poly<MPoly<B>>>;

impl<B: Backend> System<'_, B> {
    /// Distinct irreducible varieties on which the equations vanish, and which hold all the zeros
    /// that `solver` finds. Given a prime it gives a function from values of the parameters and
    /// the coefficients of a form to the zeros, as functions of that form if it separates them.
    pub(super) fn components<S: Fn(&[u64], &[u64]) -> Result<Option<Fibre<B>>>>(
        &self,
        solver: impl Fn(&B::PrimeField) -> Option<S> + Sync,
    ) -> Result<Vec<Tower<B>>> {
        let mut probe = Probe::<B>::of(self.equations);
        let (point, field) = (probe.point(self.parameters.len()), probe.field);
        let solve = solver(&field).ok_or_else(unlucky)?;
        let residues = |field: &B::PrimeField, form: &[i64]| {
            form.iter().map(|&c| field.int(c)).collect::<Vec<_>>()
        };
        let at_probe = |form: &[i64]| solve(&point, &residues(&field, form));
        let Some((form, expected)) = separating_form(self.unknowns.len(), at_probe)? else {
            return Ok(Vec::new());
        };
        let (size, expected) = (expected.points.count() + 1, coefficients(&expected));
        let sampler = |probe: &mut Probe<B>| {
            let form = residues(&probe.field, &form);
            Ok(solver(&probe.field).map(|solve| {
                move |point: &[u64]| {
                    let fibre =
                        solve(point, &form)?.filter(|fibre| fibre.points.count() + 1 == size);
                    Ok(fibre.map(|fibre| vec![coefficients(&fibre)]))
                }
            }))
        };
        // This guess need only hold modulo one more prime. What is made from it gets proved.
        let confirm = |groups: Vec<Fractions<B>>| {
            let polys = groups[0].numerators.chunks(size).map(|coeffs| Poly::new(coeffs.to_vec()));
            Ok(groups[0].takes(&field, &point, &expected).then(|| polys.collect()))
        };
        let polys: Representation<B> =
            interpolate(self.parameters.len(), sampler, confirm, self.context)?;
        if form[1..].iter().all(|&c| c == 0) {
            self.in_first_unknown(&polys)
        } else {
            self.in_form(&polys, &form)
        }
    }

    fn renamed(&self, coeff: &MPoly<B>) -> MPoly<B> {
        coeff.rename(|i| self.parameters[i])
    }

    fn is_solved_by(&self, members: &[MPoly<B>]) -> Result<bool> {
        self.equations
            .iter()
            .try_fold(true, |all, poly| Ok(all && reduce(poly, members, self.context)?.is_zero()))
    }

    fn tower<'a>(&self, members: impl IntoIterator<Item = &'a MPoly<B>>) -> Result<Tower<B>> {
        members
            .into_iter()
            .try_fold(Tower::default(), |tower, member| tower.with(member, self.context))
    }

    /// If the form is the first unknown, the representation is a chain already.
    fn in_first_unknown(&self, polys: &Representation<B>) -> Result<Vec<Tower<B>>> {
        let first = self.unknowns[0];
        let polys: Vec<_> = polys
            .iter()
            .map(|poly| MPoly::from_poly(&poly.map(|c| self.renamed(c)), first))
            .collect();
        let slope = polys[0].derivative(first);
        let linear = self.unknowns.iter().zip(&polys[1..]).skip(1);
        let linear = linear.map(|(&var, g)| primitive_in(&(&slope * MPoly::var(var) - g), var));
        let members: Vec<_> = [primitive_in(&polys[0], first)].into_iter().chain(linear).collect();
        if !members.iter().map(class).eq(self.unknowns.iter().copied())
            || !self.is_solved_by(&members)?
        {
            return Err(unlucky());
        }
        let factors = members[0].factor(self.context)?;
        factors
            .iter()
            .map(|(factor, _)| self.tower([factor].into_iter().chain(&members[1..])))
            .collect()
    }

    fn in_form(&self, polys: &Representation<B>, form: &[i64]) -> Result<Vec<Tower<B>>> {
        let form: MPoly<B> =
            self.unknowns.iter().zip(form).map(|(&var, &c)| MPoly::var(var) * c).sum();
        let root = self.parameters.len();
        let factors =
            primitive_in(&MPoly::from_poly(&polys[0], root), root).factor(self.context)?;
        factors
            .iter()
            .map(|(factor, _)| self.tower(&self.chain(polys, &factor.to_poly(root), &form)?))
            .collect()
    }

    /// The normal form of the component at the roots of one factor.
    fn chain(
        &self,
        polys: &Representation<B>,
        factor: &Poly<MPoly<B>>,
        form: &MPoly<B>,
    ) -> Result<Vec<MPoly<B>>> {
        let slope = MPolyRing::new().polys().derivative(&polys[0]);
        let zeros = |field: &B::PrimeField, point: &[u64]| {
            let at = |poly: &Poly<MPoly<B>>| poly.map(|c| c.eval_modulo(field, point));
            let points =
                Points::<B>::new(field, &at(factor)).filter(|p| p.count() == factor.degree())?;
            let inverse = points.div_exact(&points.one(), &at(&slope))?;
            let coordinates: Vec<_> =
                polys[1..].iter().map(|g| points.mul(&at(g), &inverse)).collect();
            Some((points, coordinates))
        };
        let mut probe = Probe::<B>::of(factor);
        let point = probe.point(self.parameters.len());
        let degrees = zeros(&probe.field, &point).and_then(|(points, at)| points.degrees(&at));
        let degrees = degrees
            .filter(|all| all.iter().product::<usize>() == factor.degree())
            .ok_or_else(unlucky)?;
        let sampler = |probe: &mut Probe<B>| {
            let (field, degrees) = (probe.field.clone(), &degrees);
            Ok(Some(move |point: &[u64]| {
                self.context.check()?;
                Ok(zeros(&field, point)
                    .and_then(|(points, at)| points.relations(&at, degrees, false)))
            }))
        };
        let prove = |groups: Vec<Fractions<B>>| {
            let member = |(top, group): (usize, &Fractions<B>)| {
                let caps = (0..=top).map(|i| (self.unknowns[i], degrees[i] - usize::from(i < top)));
                group.along(&in_box(caps), self.parameters).primitive()
            };
            let members: Vec<_> = groups.iter().enumerate().map(member).collect();
            if !members.iter().map(class).eq(self.unknowns.iter().copied()) {
                return Err(unlucky());
            }
            let proved = self.is_solved_by(&members)? && self.is_root(form, factor, &members)?;
            Ok(proved.then_some(members))
        };
        interpolate(self.parameters.len(), sampler, prove, self.context)
    }

    /// Whether the members reduce `poly(form)` to zero, by Horner's rule.
    fn is_root(
        &self,
        form: &MPoly<B>,
        poly: &Poly<MPoly<B>>,
        members: &[MPoly<B>],
    ) -> Result<bool> {
        // The coefficient of a further variable records the factor that reduction brings.
        let marker = self.unknowns.iter().chain(self.parameters).max().map_or(0, |last| last + 1);
        let mut state = MPoly::var(marker);
        for c in poly.coeffs().iter().rev() {
            let [value, scale] = [0, 1].map(|power| state.coeff_in(marker, power));
            let next = value * form + scale * (MPoly::var(marker) + self.renamed(c));
            state = primitive_in(&reduce(&next, members, self.context)?, marker);
        }
        Ok(state.coeff_in(marker, 0).is_zero())
    }
}

/// A small form that separates the zeros, and those zeros, if there are any.
fn separating_form<B: Backend>(
    size: usize,
    solve: impl Fn(&[i64]) -> Result<Option<Fibre<B>>>,
) -> Result<Option<(Vec<i64>, Fibre<B>)>> {
    let mut rng = Rng::new(0);
    let mut form = |bound: u32| {
        (0..size).map(|i| if i == 0 { 1 } else { rng.signed(bound) }).collect::<Vec<_>>()
    };
    if solve(&form(u32::MAX))?.is_none() {
        return Ok(None);
    }
    for step in 1..64 {
        let form = form((1 << (step / 2)) - 1);
        if let Some(fibre) = solve(&form)? {
            return Ok(Some((form, fibre)));
        }
    }
    Err(unlucky())
}

/// The coefficients of `m` and of each `g`.
fn coefficients<B: Backend>(fibre: &Fibre<B>) -> Vec<u64> {
    let points = &fibre.points;
    let slope = points.field.polys().derivative(&points.modulus);
    let numerators = fibre.parameters.iter().map(|x| points.mul(x, &slope));
    [points.modulus.clone()]
        .into_iter()
        .chain(numerators)
        .flat_map(|poly| poly.padded(points.count() + 1))
        .collect()
}
