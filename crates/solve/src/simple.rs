//! Systems whose solutions are finitely many and simple, modulo primes. The points are proved by
//! substitution, or by a bound on their height. None is missing, since they are as many as a
//! [`Trace`] allows.

use luroth_poly_core::{Backend, Context, Integer, MPoly, PrimeField, Result, ZPoly};

use crate::Points;
use crate::groebner::Trace;
use crate::lifting::Lifting;
use crate::quotient::Quotient;
use crate::represent::{Series, linear_forms, proved_points};

/// Primes to start from, before the modular route is given up.
const ATTEMPTS: usize = 12;

/// The entries of a random functional are below this.
const FUNCTIONAL_BOUND: u64 = 1 << 40;

/// Substituting into equations of degree d costs about d² over this of what the primes did.
const SUBSTITUTION_ODDS: u64 = 5;

pub(crate) enum Verdict<B: Backend> {
    /// These are all the solutions.
    Points(Vec<Points<B>>),
    /// There are fewer equations than variables, and each lowers the dimension by one.
    CompleteIntersection,
    /// It takes an exact basis to tell.
    Undecided,
}

/// Whether it is proved that the solutions of equations in the variables `0..size` are finitely
/// many and simple. Where they are not, this costs far less than [`solve`](crate::solve).
pub fn is_seen_simple<B: Backend>(
    equations: &[MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<bool> {
    crate::solve::check_system(equations, size)?;
    let equations = Vec::from_iter(equations.iter().filter(|f| !f.is_zero()).map(MPoly::primitive));
    if equations.iter().any(MPoly::is_constant) || size == 0 {
        return Ok(true);
    }
    Ok(equations.len() >= size && matches!(solve(&equations, size, context)?, Verdict::Points(_)))
}

/// For nonconstant equations in the variables `0..size`.
pub(crate) fn solve<B: Backend>(
    equations: &[MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<Verdict<B>> {
    let seed = MPoly::fingerprint(equations);
    for (attempt, field) in (1..).zip(context.random_fields::<B>(seed)).take(ATTEMPTS) {
        let system = System { equations, size, field, seed: seed.wrapping_add(attempt), context };
        if let Some(verdict) = system.solve()? {
            return Ok(verdict);
        }
    }
    Ok(Verdict::Undecided)
}

/// One attempt.
struct System<'a, B: Backend> {
    equations: &'a [MPoly<B>],
    size: usize,
    /// The prime that the others follow.
    field: B::PrimeField,
    seed: u64,
    context: &'a Context,
}

impl<B: Backend> System<'_, B> {
    /// `None` if a choice was unlucky.
    fn solve(&self) -> Result<Option<Verdict<B>>> {
        let Self { equations, size, field, context, .. } = self;
        let (mut trace, coeffs) = Trace::learn(equations, *size, field, context)?;
        match trace.skeleton.dimension() {
            None => Ok(self.is_complete(&trace)?.then_some(Verdict::Points(Vec::new()))),
            Some(0) => self.simple_points(&mut trace, &coeffs),
            // The highest forms are a regular sequence modulo the prime, and so over Q.
            Some(dimension) if trace.is_homogeneous() && dimension + equations.len() == *size => {
                Ok(Some(Verdict::CompleteIntersection))
            }
            Some(_) => Ok(Some(Verdict::Undecided)),
        }
    }

    fn simple_points(
        &self,
        trace: &mut Trace<B>,
        coeffs: &[Vec<u64>],
    ) -> Result<Option<Verdict<B>>> {
        let context = self.context;
        for form in linear_forms(self.size, context.rng(self.seed)) {
            let quotient = Quotient::new(&mut trace.skeleton, |var| form[var] != 0, context)?;
            let count = quotient.dimension();
            let series = self.series(&self.field, &quotient, coeffs, &form)?;
            if !series.is_squarefree(&self.field) {
                return Ok(Some(Verdict::Undecided));
            }
            if series.minimal.degree() < count {
                continue;
            }
            let image = |field: &B::PrimeField| {
                let Some(coeffs) = trace.replay(field, context)? else { return Ok(None) };
                Ok(self.series(field, &quotient, &coeffs, &form)?.values(field, count))
            };
            let lifting = Lifting::new(count, self.seed, &image, context);
            let Some(points) = self.lift(lifting, &form, trace.is_homogeneous())? else { break };
            return Ok(self.is_complete(trace)?.then(|| Verdict::Points(vec![points])));
        }
        Ok(None)
    }

    /// The points of the images, if they prove to be solutions.
    fn lift(
        &self,
        mut lifting: Lifting<B>,
        form: &[i64],
        is_homogeneous: bool,
    ) -> Result<Option<Points<B>>> {
        let Some(polys) = lifting.guess()? else { return Ok(None) };
        let mut unproved = self.equations;
        if is_homogeneous && self.equations.len() == self.size {
            // Two fractions that agree modulo more than their cross products are equal.
            let height = polys.iter().map(ZPoly::height_bits).max().unwrap_or(0);
            let needed = height + self.true_height(form, polys[0].degree() as u64) + 2;
            let degree = self.equations.iter().map(MPoly::total_degree).max().unwrap_or(0) as u64;
            if needed <= lifting.bits() + lifting.bits() * degree * degree / SUBSTITUTION_ODDS {
                if !lifting.confirms(&polys, needed)? {
                    return Ok(None);
                }
                unproved = &[];
            }
        }
        proved_points(polys, form, unproved, self.context)
    }

    /// For as many equations as variables and no zeros at infinity, a bound in bits on the true
    /// representation. That is a part of the resultant of the equations and t - form - ε·x, whose
    /// images the replays give. A resultant is at most the product of its arguments' sums of
    /// absolute values, each to the degree in which it occurs (Sombra).
    fn true_height(&self, form: &[i64], count: u64) -> u64 {
        let of_form = Integer::<B>::from(2 + form.iter().map(|c| c.abs()).sum::<i64>());
        let of_equation = |poly: &MPoly<B>| {
            let sum: Integer<B> = poly.coeffs().map(Integer::abs).sum();
            sum.pow(count / poly.total_degree() as u64).bits()
        };
        of_form.pow(count).bits() + self.equations.iter().map(of_equation).sum::<u64>()
    }

    /// The functional is the same for all primes, so that even a wrong trace leads to some answer.
    fn series(
        &self,
        field: &B::PrimeField,
        quotient: &Quotient,
        coeffs: &[Vec<u64>],
        form: &[i64],
    ) -> Result<Series> {
        let (count, mut rng) = (quotient.dimension(), self.context.rng(self.seed));
        let functional =
            (0..count).map(|_| rng.below(FUNCTIONAL_BOUND) % field.modulus()).collect();
        let forms = quotient.modular_forms(field, coeffs, self.context)?;
        Series::new(field, (quotient, &forms), form, functional, count, self.context)
    }

    /// Whether there are provably no more solutions over Q than modulo the prime.
    fn is_complete(&self, trace: &Trace<B>) -> Result<bool> {
        // With spare equations, degrees fall even if there are no zeros at infinity.
        if !trace.is_homogeneous() && self.equations.len() > self.size {
            let forms = Vec::from_iter(self.equations.iter().map(highest_form));
            if Trace::learn(&forms, self.size, &self.field, self.context)?.0.skeleton.is_finite() {
                return Ok(true);
            }
        }
        trace.bounds_the_quotient(&self.field, self.context)
    }
}

fn highest_form<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    let degree = poly.total_degree();
    MPoly::from_terms(
        poly.terms().filter(|(m, _)| m.degree() == degree).map(|(m, c)| (m, c.clone())),
    )
}
