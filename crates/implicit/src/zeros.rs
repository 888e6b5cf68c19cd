//! The solutions of small systems, as points over extensions.
//!
//! An irreducible chain gives one point of its variety by adjoining a root of each member in turn.

use luroth_algebra::{AlgebraicField, Embedding, Extension};
use luroth_poly_core::{Backend, Context, MPoly, Poly, Result, Ring};
use luroth_triangular::{ChainOver, decompose_over};

use crate::numbers::{Orbit, apply};
use crate::space::{self, Number, Space};

/// The irreducible components of the zeros of polynomials in the first `size` variables.
pub(crate) fn components<B: Backend>(
    space: &Space<B>,
    equations: &[MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<Vec<ChainOver<B>>> {
    let equations = equations.iter().filter(|poly| !poly.is_zero());
    let equations = Vec::from_iter(equations.map(|poly| space::export(poly, size)));
    if equations.iter().any(|poly| poly.vars().iter().all(|&var| var == size)) {
        return Ok(Vec::new());
    }
    decompose_over(space.polys.field(), size, &equations, &[], context)
}

/// A point of a component, at which its free variables have the given value; `None` if an initial
/// vanishes there.
pub(crate) fn point_of<B: Backend>(
    space: &Space<B>,
    chain: &ChainOver<B>,
    size: usize,
    free: i64,
    context: &Context,
) -> Result<Option<Orbit<B>>> {
    let mut inclusion = Embedding::identity(&space.field);
    let mut point = vec![space.field.int(free); size];
    for (member, &(var, degree)) in chain.polys.iter().zip(&chain.ranks) {
        let field = inclusion.target();
        let known = [&point[..], &[inclusion.apply(&space.field.generator())]].concat();
        let value = |c: &MPoly<B>| c.eval_in(field, &known, |n| Number::from(n.clone()));
        let poly: Poly<_> = member.to_poly(var).map(value);
        if poly.degree() < degree {
            return Ok(None);
        }
        // Where a free variable has a value, the member may have factors.
        let factors = if chain.polys.len() < size {
            field.polys().factor(&poly, context)?
        } else {
            Vec::new()
        };
        let least = factors.first().map_or(&poly, |(factor, _)| factor);
        let Extension { embedding: step, root, .. } = field.adjoin(least, context)?;
        if step.degree() > 1 {
            (point, inclusion) = (apply(&step, &point), inclusion.then(&step));
        }
        point[var] = root;
    }
    Ok(Some(Orbit { inclusion, points: vec![point] }))
}
