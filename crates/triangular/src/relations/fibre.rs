//! Fibres, modulo a prime, of as many independent functions as there are parameters.
//!
//! Only simple points are returned. Those lift to the generic fibre, so monomials that are
//! independent on them are independent over the field of the functions.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context, Integer, MPoly, Poly, PrimeField, Ring};

use crate::groebner::Basis;
use crate::points::{Fibre, Points};
use crate::probe::Probe;
use crate::setback::{Attempt, Setback};

/// The most points in a fibre for which dense linear algebra is used.
const MAX_POINTS: usize = 400;
/// The greatest product of two degrees for which dense subresultants are used. Their size grows
/// with its square, and beyond it a map with few points in a fibre is most likely sparse.
const MAX_BEZOUT: usize = 10_000;

type Bivariate = Poly<Poly<u64>>;

/// What finds the fibres of one map.
#[derive(Debug)]
pub(crate) struct Fibres<'a, B: Backend> {
    field: B::PrimeField,
    functions: &'a [RationalFunction<B>],
    method: Method,
    context: &'a Context,
}

#[derive(Debug)]
enum Method {
    /// The numerator and the denominator of one function.
    Line([Poly<u64>; 2]),
    /// Those of two functions of `u - shear * v` and `v`, and the factor of their resultants
    /// that base points give.
    Plane { shear: u64, pencils: [[Bivariate; 2]; 2], fixed: Poly<u64> },
    /// A linear form in the parameters and the inverse of the denominators.
    Space { form: Vec<u64> },
}

impl Method {
    fn new<B: Backend>(
        functions: &[RationalFunction<B>],
        sheared: bool,
        probe: &mut Probe<B>,
    ) -> Self {
        let field = probe.field.clone();
        let embed = |c: &Integer<B>| Poly::constant(c.rem_u64(field.modulus()));
        let degree = |f| parts(f).into_iter().map(MPoly::total_degree).fold(0, usize::max);
        match functions {
            [f] => Self::Line(
                parts(f).map(|p| p.eval_in(&field.polys(), &[field.polys().var()], embed)),
            ),
            [f, g] if degree(f).saturating_mul(degree(g)) <= MAX_BEZOUT => {
                let shear = if sheared { probe.element() } else { 0 };
                let ring = field.polys().polys();
                let at = [Poly::new(vec![field.polys().var(), Poly::constant(shear)]), ring.var()];
                let image = |p: &MPoly<B>| p.eval_in(&ring, &at, |c| Poly::constant(embed(c)));
                let pencils = [f, g].map(|f| parts(f).map(image));
                let [a, b] =
                    [0; 2].map(|_| eliminate(&field, &pencils, &probe.point(2))[0].coeff(0));
                Self::Plane { shear, pencils, fixed: field.polys().gcd(&a, &b) }
            }
            _ => Self::Space { form: probe.point(functions.len() + 1) },
        }
    }
}

impl<'a, B: Backend> Fibres<'a, B> {
    /// Prepares the fibres, and finds a random one.
    pub(crate) fn new(
        probe: &mut Probe<B>,
        functions: &'a [RationalFunction<B>],
        context: &'a Context,
    ) -> Attempt<(Self, Fibre<B>)> {
        let mut prepare = |sheared| {
            let method = Method::new(functions, sheared, probe);
            let fibres = Self { field: probe.field.clone(), functions, method, context };
            fibres.at(&probe.point(functions.len())).map(|fibre| (fibres, fibre))
        };
        // A shear makes the first parameter separate the points, but raises degrees.
        match prepare(false) {
            Err(Setback::Unlucky) => prepare(true),
            outcome => outcome,
        }
    }

    /// The fibre over `values`, which is unlucky if they are special.
    pub(crate) fn at(&self, values: &[u64]) -> Attempt<Fibre<B>> {
        self.context.check()?;
        let (field, polys) = (&self.field, self.field.polys());
        let fibre = match &self.method {
            Method::Line([p, q]) => Points::new(field, &polys.sub(p, &polys.scale(q, &values[0])))
                .map(|points| Fibre { parameters: vec![points.residue(&polys.var())], points }),
            Method::Plane { shear, pencils, fixed } => {
                self.in_plane(*shear, pencils, fixed, values)
            }
            Method::Space { form } => self.in_space(form, values)?,
        };
        match fibre {
            None => Err(Setback::Unlucky),
            Some(fibre) if fibre.points.count() > MAX_POINTS => Err(Setback::TooLarge),
            Some(fibre) => Ok(fibre),
        }
    }

    /// The points at which the functions, and some others, take the same values as at `point`.
    pub(crate) fn through(
        &self,
        point: &[u64],
        others: &[RationalFunction<B>],
    ) -> Attempt<Fibre<B>> {
        let field = &self.field;
        let at_point = |functions: &[RationalFunction<B>]| {
            let values = functions.iter().map(|f| f.eval_modulo(field, point));
            values.collect::<Option<Vec<_>>>().ok_or(Setback::Unlucky)
        };
        let fibre = self.at(&at_point(self.functions)?)?;
        let mut modulus = fibre.points.modulus.clone();
        let on_fibre = fibre.values(others).ok_or(Setback::Unlucky)?;
        for (f, value) in on_fibre.iter().zip(at_point(others)?) {
            modulus = field.polys().gcd(&modulus, &fibre.points.sub(f, &Poly::constant(value)));
        }
        fibre.part(&modulus).ok_or(Setback::Unlucky)
    }

    fn in_plane(
        &self,
        shear: u64,
        pencils: &[[Bivariate; 2]; 2],
        fixed: &Poly<u64>,
        values: &[u64],
    ) -> Option<Fibre<B>> {
        let (polys, chain) = (self.field.polys(), eliminate(&self.field, pencils, values));
        let points = Points::<B>::new(&self.field, &polys.div_exact(&chain[0].coeff(0), fixed)?)?;
        if !polys.gcd(&points.modulus, fixed).is_constant() {
            return None;
        }
        let linear = chain.iter().find(|member| member.degree() == 1)?;
        let v = points.neg(&points.div_exact(&linear.coeff(0), &linear.coeff(1))?);
        let u = points.add(&points.residue(&polys.var()), &polys.scale(&v, &shear));
        Some(Fibre { points, parameters: vec![u, v] })
    }

    fn in_space(&self, form: &[u64], values: &[u64]) -> Attempt<Option<Fibre<B>>> {
        let size = self.functions.len();
        let mut poles: Vec<_> = self.functions.iter().map(|f| f.denominator().clone()).collect();
        poles.sort();
        poles.dedup();
        let level = |(f, &value): (&RationalFunction<B>, &u64)| {
            f.numerator() - f.denominator().scale(&Integer::from_u64(value))
        };
        let mut system: Vec<_> = self.functions.iter().zip(values).map(level).collect();
        system.push(poles.into_iter().product::<MPoly<B>>() * MPoly::var(size) - 1);
        let basis = Basis::over(&self.field, &system, size + 1, self.context)?;
        if basis.is_finite() && basis.zero_count(MAX_POINTS).is_none() {
            return Err(Setback::TooLarge);
        }
        Ok(basis.shape(form, MAX_POINTS, self.context)?.and_then(|shape| {
            let points = Points::new(&self.field, &shape.minimal)?;
            Some(Fibre { points, parameters: shape.coordinates?[..size].to_vec() })
        }))
    }
}

fn parts<B: Backend>(f: &RationalFunction<B>) -> [&MPoly<B>; 2] {
    [f.numerator(), f.denominator()]
}

/// The subresultants of two level curves, the resultant first, and then those curves.
fn eliminate<F: PrimeField>(
    field: &F,
    pencils: &[[Bivariate; 2]; 2],
    values: &[u64],
) -> Vec<Bivariate> {
    let ring = field.polys().polys();
    let level = |i: usize| {
        ring.sub(&pencils[i][0], &ring.scale(&pencils[i][1], &Poly::constant(values[i])))
    };
    let (f, g) = (level(0), level(1));
    let mut chain = ring.subresultants(&f, &g);
    if chain.is_empty() {
        chain.push(Poly::constant(ring.resultant(&f, &g)));
    }
    chain.extend([f, g]);
    chain
}

#[cfg(test)]
mod tests {
    use luroth_poly_native::Native;

    use super::*;
    use crate::probe::retry;

    /// Dense subresultants of these would hold hundreds of millions of residues.
    #[test]
    fn a_million_points_are_counted_before_anything_is_dense() {
        let (context, [u, v]) = (Context::new(), [0, 1].map(MPoly::<Native>::var));
        let functions = [u.pow(1000) + &v, v.pow(1000) + &u].map(RationalFunction::from);
        let found = retry(0, &context, |probe| Fibres::new(probe, &functions, &context));
        assert!(matches!(found, Err(Setback::TooLarge)));
    }
}
