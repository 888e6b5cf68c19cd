//! A computation modulo one prime, recorded without the rows that vanished, to be replayed.
//!
//! A replay over Q proves that its polynomials lie in the ideal, and so that the quotient is no
//! larger than it was modulo the prime. Little of it is needed: once the highest forms of some
//! members have no common zero modulo p, the quotient over the p-adic integers is a finite module,
//! and by Nakayama's lemma its rank is at most its dimension modulo p. A step in which no degree
//! falls only combines highest forms that were there before, so it need not be replayed.

use luroth_poly_core::{Backend, Context, Element, Integer, MPoly, PrimeField, Result};

use super::pairs::Pairs;
use super::{Layout, Skeleton, Sparse, exact, modular};

#[derive(Debug)]
struct Step {
    layout: Layout,
    /// The columns of each new polynomial.
    results: Vec<Vec<u32>>,
}

#[derive(Debug)]
pub(crate) struct Trace<B: Backend> {
    pub(crate) skeleton: Skeleton,
    generators: Vec<Vec<Integer<B>>>,
    steps: Vec<Step>,
    /// The steps up to the last in which a degree fell while there were zeros at infinity.
    inhomogeneous_steps: usize,
}

impl<B: Backend> Trace<B> {
    /// The trace of the graded basis in the variables `0..size`, and the coefficients it gave.
    pub(crate) fn learn(
        equations: &[MPoly<B>],
        size: usize,
        field: &B::PrimeField,
        context: &Context,
    ) -> Result<(Self, Vec<Vec<u64>>)> {
        let (skeleton, generators) = Skeleton::new(equations, vec![size]);
        let mut trace = Self { skeleton, generators, steps: Vec::new(), inhomogeneous_steps: 0 };
        let (mut pairs, mut coeffs) = (Pairs::new(&trace.skeleton), trace.residues(field));
        let mut is_finite = false;
        while let Some((mut layout, degree)) = pairs.next(&mut trace.skeleton, context)? {
            context.report("finding a Gröbner basis modulo a prime", trace.steps.len(), None)?;
            let reduced = modular::reduce(field, &layout, &coeffs, context)?;
            let mut results = Vec::new();
            for (columns, values) in reduced.rows {
                let lead = layout.monomials[columns[0] as usize];
                if !is_finite && trace.skeleton.monomials.degree(lead) < degree {
                    trace.inhomogeneous_steps = trace.steps.len() + 1;
                }
                pairs.insert(&mut trace.skeleton, &layout, &columns);
                is_finite = is_finite || trace.skeleton.is_finite();
                coeffs.push(values);
                results.push(columns);
            }
            if !results.is_empty() {
                layout.prune(&reduced.useful);
                trace.steps.push(Step { layout, results });
            }
        }
        Ok((trace, coeffs))
    }

    fn residues(&self, field: &B::PrimeField) -> Vec<Vec<u64>> {
        let residue = |c: &Integer<B>| c.rem_u64(field.modulus());
        self.generators.iter().map(|poly| poly.iter().map(residue).collect()).collect()
    }

    /// Whether the highest forms of the equations generate those of their ideal modulo the prime,
    /// or have no common zero there.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.inhomogeneous_steps == 0
    }

    /// The coefficients modulo another prime, unless it takes another course.
    pub(crate) fn replay(
        &self,
        field: &B::PrimeField,
        context: &Context,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let reduce = |layout: &Layout, coeffs: &[Vec<u64>]| {
            Ok(modular::reduce(field, layout, coeffs, context)?.rows)
        };
        replay(&self.steps, self.residues(field), reduce)
    }

    /// Whether a replay over Q shows that the quotient there is no larger than the trace's finite
    /// one. The prime is the one that the trace was learned with.
    pub(crate) fn bounds_the_quotient(
        &self,
        field: &B::PrimeField,
        context: &Context,
    ) -> Result<bool> {
        context.stage("proving that no solution is missing")?;
        let reduce = |layout: &Layout, coeffs: &[Vec<_>]| exact::reduce(layout, coeffs, context);
        let found =
            replay(&self.steps[..self.inhomogeneous_steps], self.generators.clone(), reduce)?;
        // Then the polynomials modulo the prime are the images of these.
        let is_integral = |poly: &Vec<Integer<B>>| poly[0].rem_u64(field.modulus()) != 0;
        Ok(found.is_some_and(|polys| polys[self.generators.len()..].iter().all(is_integral)))
    }
}

fn replay<E: Element>(
    steps: &[Step],
    mut coeffs: Vec<Vec<E>>,
    reduce: impl Fn(&Layout, &[Vec<E>]) -> Result<Vec<Sparse<E>>>,
) -> Result<Option<Vec<Vec<E>>>> {
    for step in steps {
        let rows = reduce(&step.layout, &coeffs)?;
        if rows.len() != step.results.len() {
            return Ok(None);
        }
        for (row, columns) in rows.into_iter().zip(&step.results) {
            let Some(values) = spread(row, columns) else { return Ok(None) };
            coeffs.push(values);
        }
    }
    Ok(Some(coeffs))
}

/// The entries of a row in the expected columns, if it starts in the first and has no others.
fn spread<E: Element>((columns, values): Sparse<E>, expected: &[u32]) -> Option<Vec<E>> {
    let mut terms = columns.into_iter().zip(values).peekable();
    let entry = |&column: &u32| terms.next_if(|term| term.0 == column).unwrap_or_default().1;
    let entries = Vec::from_iter(expected.iter().map(entry));
    (terms.next().is_none() && !entries[0].is_zero()).then_some(entries)
}
