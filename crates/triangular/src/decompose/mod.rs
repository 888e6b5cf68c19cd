//! The irreducible decomposition of a system (Gao & Chou, Theorem 4.6).
//!
//! The variety of an irreducible chain is the closure of its zeros at which no initial vanishes.
//! So its ideal is the chain's, saturated by the initials, and that decides what it contains.

mod branch;
mod finite;
mod intersect;
mod peel;
mod zeros;

use branch::Branch;
use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::AscendingChain;
use crate::chain::{check_degrees, irreducible_factors};
use crate::groebner::{Basis, ExactBasis, saturate};
use crate::tower::Tower;

/// The irreducible components over Q of the zeros of `equations` at which none of `nonzero`
/// vanishes, in the order of the variables' indices.
///
/// Each component is given by its one chain that is reduced and primitive and has its initials in
/// the parameters alone. No component lies in another. They come by descending dimension, and
/// there are none if there are no zeros.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// // Over Q(√2) the second equation splits.
/// let [x, y] = [0, 1].map(MPoly::<Native>::var);
/// let system = [x.pow(2) - 2, y.pow(2) - 8];
/// let components = luroth_triangular::decompose(&system, &[], &Context::new())?;
/// assert_eq!(components.len(), 2);
/// assert_eq!(components[0].polys(), [x.pow(2) - 2, y - x * 2]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn decompose<B: Backend>(
    equations: &[MPoly<B>],
    nonzero: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<AscendingChain<B>>> {
    let towers = components(equations, nonzero, context)?;
    context.stage("normalizing the chains")?;
    let chains = towers.iter().map(|tower| AscendingChain::new(tower.normal_form(context)?));
    let mut chains = chains.collect::<Result<Vec<_>>>()?;
    chains.sort_by_cached_key(|chain| (chain.polys().len(), chain.ranks(), chain.clone()));
    Ok(chains)
}

/// [`decompose`], short of the normal form.
pub(crate) fn components<B: Backend>(
    equations: &[MPoly<B>],
    nonzero: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<Tower<B>>> {
    general_components(0, equations, nonzero, context)
}

/// The [`components`] on which the first variables, the `constants`, are independent.
pub(crate) fn general_components<B: Backend>(
    constants: usize,
    equations: &[MPoly<B>],
    nonzero: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<Tower<B>>> {
    check_degrees(equations.iter().chain(nonzero))?;
    if nonzero.iter().any(MPoly::is_zero) {
        return Ok(Vec::new());
    }
    let factors = nonzero.iter().map(|poly| irreducible_factors(poly, context));
    let nonzero = factors.collect::<Result<Vec<_>>>()?.concat();
    let (mut branches, mut towers) =
        (vec![Branch::new(constants, equations, nonzero.clone())], Vec::new());
    while let Some(branch) = branches.pop() {
        context.check()?;
        let (found, parts) = branch.step(context)?;
        towers.extend(found);
        branches.extend(parts);
    }
    context.stage("comparing the components")?;
    towers.retain(|tower| tower.main_vars().all(|var| var >= constants));
    towers.sort_by_key(Tower::height);
    let mut kept: Vec<Closure<B>> = Vec::new();
    'towers: for tower in towers {
        for closure in &mut kept {
            if closure.holds(&tower, equations, context)? {
                continue 'towers;
            }
        }
        if !tower.contains_any(&nonzero, context)? {
            kept.push(Closure { tower, basis: None, ideal: None });
        }
    }
    Ok(kept.into_iter().map(|closure| closure.tower).collect())
}

/// Generators of the ideal of a tower's variety. Polynomials `known` to lie in it save work.
pub(crate) fn ideal<B: Backend>(
    tower: &Tower<B>,
    known: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    saturate(&[known, &tower.members()].concat(), tower.initials(), context)
}

/// A component, with what was needed so far to compare others with it.
struct Closure<B: Backend> {
    tower: Tower<B>,
    /// The basis of the system together with the chain.
    basis: Option<ExactBasis<B>>,
    ideal: Option<Vec<MPoly<B>>>,
}

impl<B: Backend> Closure<B> {
    /// True if this holds the variety of `other`, which has no greater dimension, and false if
    /// that is a component.
    fn holds(&mut self, other: &Tower<B>, system: &[MPoly<B>], context: &Context) -> Result<bool> {
        let tower = &self.tower;
        let comparable = tower.height() < other.height() || tower.main_vars().eq(other.main_vars());
        if !comparable || !other.contains_all(&tower.members(), context)? {
            return Ok(false);
        }
        if !other.contains_any(tower.initials(), context)? {
            return Ok(true);
        }
        let both = || Basis::graded(&[system, &tower.members()].concat(), context);
        let basis = self.basis.take().map_or_else(both, Ok)?;
        let basis = self.basis.insert(basis);
        if basis.max_height() < other.height() {
            return Ok(true);
        }
        let saturation = || saturate(&basis.polys(), tower.initials(), context);
        let generators = self.ideal.take().map_or_else(saturation, Ok)?;
        other.contains_all(self.ideal.insert(generators), context)
    }
}
