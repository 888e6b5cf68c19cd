//! The exact image (Gao & Chou, Lemma 2.2).
//!
//! An image is constructible: on an irreducible variety it agrees, off a smaller closed set, with
//! what it is at the generic point. Descending into those closed sets ends, and leaves a tree of
//! varieties that are hit and missed in turn.

mod boundary;
mod strata;

use std::collections::HashMap;

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, Context, MPoly, Monomial, Result};
pub use strata::{QuasiVariety, Stratum};

use crate::chain::reduce;
use crate::decompose::{components, ideal};
use crate::groebner::{Basis, ExactBasis};
use crate::implicitize;
use crate::monomials::divides;
use crate::relations::graph;

/// The points that a map takes at complex values of its parameters. Variable `i` stands for
/// coordinate `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactImage<B: Backend> {
    /// Generators of the ideal of the image's closure.
    pub closure: Vec<MPoly<B>>,
    /// Sets whose union is the image.
    pub pieces: Vec<QuasiVariety<B>>,
    /// Sets whose union is the rest of the closure.
    pub missed: Vec<Stratum<B>>,
}

/// The exact image of `map`, which is defined where no denominator vanishes.
///
/// ```
/// use luroth_algebra::RationalMap;
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// // This parametrization of the circle misses (-1, 0).
/// let t = MPoly::<Native>::var(0);
/// let circle = RationalMap::from_common_denominator(1, &[-t.pow(2) + 1, &t * 2, t.pow(2) + 1])?;
/// let image = luroth_triangular::image(&circle, &Context::new())?;
/// assert_eq!(image.missed[0].equations, [MPoly::var(0) + 1, MPoly::var(1)]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn image<B: Backend>(map: &RationalMap<B>, context: &Context) -> Result<ExactImage<B>> {
    let closure = Variety::parametrized(map, context)?;
    let mut search = Search { map, known: HashMap::new(), context };
    let root = match boundary::limits(map, context)? {
        Some(limits) => search.node(closure, true, limits)?,
        None => search.explore(closure)?,
    };
    let (mut pieces, mut missed) = (Vec::new(), Vec::new());
    for (hit, stratum) in root.strata() {
        if hit {
            pieces.extend(stratum.pieces(context)?);
        } else {
            missed.push(stratum);
        }
    }
    Ok(ExactImage { closure: root.variety.equations, pieces, missed })
}

/// An irreducible variety.
#[derive(Clone, Debug)]
struct Variety<B: Backend> {
    chain: Vec<MPoly<B>>,
    equations: Vec<MPoly<B>>,
}

impl<B: Backend> Variety<B> {
    fn parametrized(map: &RationalMap<B>, context: &Context) -> Result<Self> {
        let found = implicitize(map, context)?;
        Ok(Self { equations: found.equations(context)?, chain: found.chain.polys().to_vec() })
    }

    fn satisfies(&self, polys: &[MPoly<B>], context: &Context) -> Result<bool> {
        polys
            .iter()
            .try_fold(true, |all, poly| Ok(all && reduce(poly, &self.chain, context)?.is_zero()))
    }
}

/// A variety that is hit, or missed, everywhere outside its children.
#[derive(Clone, Debug)]
struct Node<B: Backend> {
    variety: Variety<B>,
    hit: bool,
    /// The greatest subvarieties of which the opposite holds.
    children: Vec<Self>,
}

impl<B: Backend> Node<B> {
    /// The distinct nodes without their children, the largest first, and whether each is hit.
    fn strata(&self) -> Vec<(bool, Stratum<B>)> {
        let (mut nodes, mut strata) = (vec![self], Vec::new());
        while let Some(node) = nodes.pop() {
            let except =
                node.children.iter().map(|child| child.variety.equations.clone()).collect();
            let stratum = Stratum { equations: node.variety.equations.clone(), except };
            strata.push((node.variety.chain.len(), node.hit, stratum));
            nodes.extend(&node.children);
        }
        strata.sort();
        strata.dedup();
        strata.into_iter().map(|(_, hit, stratum)| (hit, stratum)).collect()
    }
}

struct Search<'a, B: Backend> {
    map: &'a RationalMap<B>,
    /// The nodes so far, by their chains.
    known: HashMap<Vec<MPoly<B>>, Node<B>>,
    context: &'a Context,
}

impl<B: Backend> Search<'_, B> {
    fn explore(&mut self, variety: Variety<B>) -> Result<Node<B>> {
        if let Some(node) = self.known.get(&variety.chain) {
            return Ok(node.clone());
        }
        let (context, size) = (self.context, self.map.coordinates().len());
        context.report("finding the missed points", self.known.len(), None)?;
        let inverse = size + self.map.parameter_count();
        let (mut system, denominator) = graph(self.map);
        system.push(denominator * MPoly::var(inverse) - 1);
        system.extend_from_slice(&variety.equations);
        let basis = Basis::eliminating(size, &system, context)?;
        let reached = basis.below(size);
        let hit = variety.satisfies(&reached, context)?;
        let mut doubtful = Vec::new();
        for extra in if hit { degenerations(&basis, size, inverse) } else { vec![reached] } {
            let system = [&variety.equations[..], &extra].concat();
            for tower in components(&system, &[], context)? {
                let (chain, equations) =
                    (tower.normal_form(context)?, ideal(&tower, &system, context)?);
                doubtful.push(Variety { chain, equations });
            }
        }
        let node = self.node(variety, hit, doubtful)?;
        self.known.insert(node.variety.chain.clone(), node.clone());
        Ok(node)
    }

    /// The node of a variety that is hit, or missed, outside the `doubtful` subvarieties.
    fn node(
        &mut self,
        variety: Variety<B>,
        hit: bool,
        doubtful: Vec<Variety<B>>,
    ) -> Result<Node<B>> {
        let mut opposite = Vec::new();
        for part in doubtful {
            let node = self.explore(part)?;
            opposite.extend(if node.hit == hit { node.children } else { vec![node] });
        }
        opposite.sort_by_key(|node| node.variety.chain.len());
        let mut children: Vec<Node<B>> = Vec::new();
        'nodes: for node in opposite {
            for larger in &children {
                if node.variety.satisfies(&larger.variety.equations, self.context)? {
                    continue 'nodes;
                }
            }
            children.push(node);
        }
        Ok(Node { variety, hit, children })
    }
}

/// Systems outside whose zeros a variety that is generically hit has nonempty fibres.
///
/// Each holds the leading coefficients, in the first `size` variables, of the members of the
/// basis whose leading monomials in the variables `size..=last` are alike. Where every variable
/// keeps a pure power the projection is finite, and so closed. Failing such powers, where every
/// least monomial is kept the basis stays one of the fibre (Kalkbrener).
fn degenerations<B: Backend>(
    basis: &ExactBasis<B>,
    size: usize,
    last: usize,
) -> Vec<Vec<MPoly<B>>> {
    let split = |(lead, poly): (Monomial, MPoly<B>)| {
        let coeff = (size..=last).fold(poly, |poly, var| poly.coeff_in(var, lead[var] as usize));
        ((0..size).fold(lead, |lead, var| lead.with(var, 0)), coeff)
    };
    let mut members: Vec<_> = basis.leads().into_iter().zip(basis.polys()).map(split).collect();
    members.retain(|(lead, _)| lead.degree() > 0);
    let coeffs = |test: &dyn Fn(&Monomial) -> bool| -> Vec<MPoly<B>> {
        members.iter().filter(|(lead, _)| test(lead)).map(|(_, coeff)| coeff.clone()).collect()
    };
    let mut systems: Vec<_> =
        (size..=last).map(|var| coeffs(&|m| m[var] as usize == m.degree())).collect();
    if systems.iter().any(Vec::is_empty) {
        let least =
            |m: &&Monomial| members.iter().all(|(other, _)| other == *m || !divides(other, m));
        systems = members
            .iter()
            .map(|(lead, _)| lead)
            .filter(least)
            .map(|lead| coeffs(&|m| m == lead))
            .collect();
    }
    systems.sort();
    systems.dedup();
    systems
}
