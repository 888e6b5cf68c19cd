//! Fibres, modulo a prime, of as many independent functions as there are parameters.
//!
//! Only simple points are returned. Those lift to the generic fibre, so monomials that are
//! independent on them are independent over the field of the functions.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context, Error, Integer, MPoly, Poly, PrimeField, Result, Ring};

use crate::groebner::Basis;
use crate::points::{Points, Residue};
use crate::probe::{Probe, retry};

/// The most points in a fibre for which dense linear algebra is used.
const MAX_POINTS: usize = 400;

type Bivariate = Poly<Poly<u64>>;

/// The points of a fibre, with the parameters as functions on them.
#[derive(Clone, Debug)]
pub(crate) struct Fibre<B: Backend> {
    pub(crate) points: Points<B>,
    pub(crate) parameters: Vec<Residue>,
}

impl<B: Backend> Fibre<B> {
    pub(crate) fn values(&self, functions: &[RationalFunction<B>]) -> Option<Vec<Residue>> {
        functions.iter().map(|f| self.points.eval_function(f, &self.parameters)).collect()
    }
}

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

impl<'a, B: Backend> Fibres<'a, B> {
    /// Prepares the fibres, unless the functions seem dependent modulo this prime.
    pub(crate) fn new(
        probe: &mut Probe<B>,
        functions: &'a [RationalFunction<B>],
        context: &'a Context,
    ) -> Result<Option<Self>> {
        let (field, mut sheared) = (probe.field.clone(), false);
        let embed = |c: &Integer<B>| Poly::constant(c.rem_u64(field.modulus()));
        retry(|| {
            let method = match functions {
                [f] => Method::Line(
                    parts(f).map(|p| p.eval_in(&field.polys(), &[field.polys().var()], embed)),
                ),
                [f, g] => {
                    // A shear makes the first parameter separate the points, but raises degrees.
                    let shear =
                        if std::mem::replace(&mut sheared, true) { probe.element() } else { 0 };
                    let ring = field.polys().polys();
                    let at =
                        [Poly::new(vec![field.polys().var(), Poly::constant(shear)]), ring.var()];
                    let image = |p: &MPoly<B>| p.eval_in(&ring, &at, |c| Poly::constant(embed(c)));
                    let pencils = [f, g].map(|f| parts(f).map(image));
                    let [a, b] =
                        [0; 2].map(|_| eliminate(&field, &pencils, &probe.point(2))[0].coeff(0));
                    Method::Plane { shear, pencils, fixed: field.polys().gcd(&a, &b) }
                }
                _ => Method::Space { form: probe.point(functions.len() + 1) },
            };
            let fibres = Self { field: field.clone(), functions, method, context };
            Ok(fibres.at(&probe.point(functions.len()))?.map(|_| fibres))
        })
    }

    /// The fibre over `values`, or `None` if it is special.
    pub(crate) fn at(&self, values: &[u64]) -> Result<Option<Fibre<B>>> {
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
        if fibre.as_ref().is_some_and(|fibre| fibre.points.count() > MAX_POINTS) {
            return Err(too_many());
        }
        Ok(fibre)
    }

    /// The points at which the functions, and some others, take the same values as at `point`.
    pub(crate) fn through(
        &self,
        point: &[u64],
        others: &[RationalFunction<B>],
    ) -> Result<Option<Fibre<B>>> {
        let field = &self.field;
        let at = |functions: &[RationalFunction<B>]| -> Option<Vec<u64>> {
            functions.iter().map(|f| f.eval_modulo(field, point)).collect()
        };
        let Some(values) = at(self.functions) else { return Ok(None) };
        Ok(self.at(&values)?.and_then(|fibre| {
            let mut modulus = fibre.points.modulus.clone();
            for (f, value) in fibre.values(others)?.iter().zip(at(others)?) {
                modulus = field.polys().gcd(&modulus, &fibre.points.sub(f, &Poly::constant(value)));
            }
            let points = Points::new(field, &modulus)?;
            Some(Fibre {
                parameters: fibre.parameters.iter().map(|t| points.residue(t)).collect(),
                points,
            })
        }))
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

    fn in_space(&self, form: &[u64], values: &[u64]) -> Result<Option<Fibre<B>>> {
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
            return Err(too_many());
        }
        Ok(basis.shape(form, MAX_POINTS, self.context)?.and_then(|shape| {
            let points = Points::new(&self.field, &shape.minimal)?;
            Some(Fibre { points, parameters: shape.coordinates?[..size].to_vec() })
        }))
    }
}

fn too_many() -> Error {
    Error::Limit(format!("a fibre has more than {MAX_POINTS} points"))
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
