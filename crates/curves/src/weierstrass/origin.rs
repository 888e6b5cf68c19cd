//! The search for a rational place of a curve of genus 1.
//!
//! A rational place lies above a rational x or above ∞, be it a simple point or one branch of a deep
//! singular one. So the search only has to propose values of x, and Newton polygons do the rest.

use luroth_algebra::bivariate;
use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result, Ring};

use super::images::{Images, embedded};
use super::minimal::Jacobian;
use super::{divide, sieve};
use crate::constants::printed_length;
use crate::puiseux::{Heights, Leaf, Locus, leaves_above, leaves_in, tidy};
use crate::{CurveField, PlaneCurve};

/// The values of x and y that are tried first.
const SMALL_VALUES: [i64; 5] = [0, 1, -1, 2, -2];
/// The most places whose maps are compared.
const MAX_PLACES: usize = 6;

/// The rational places at a point.
pub(super) fn at_point<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    point: &[K::Elem; 3],
    context: &Context,
) -> Result<Vec<Leaf<K>>> {
    let mut leaves = leaves_in(&curve.field, &curve.poly, &Locus::Point(point.clone()), context)?;
    leaves.retain(|leaf| leaf.embedding.degree() == 1);
    if leaves.is_empty() {
        return Err(Error::invalid("no branch at the point is defined over the field"));
    }
    leaves.iter().take(MAX_PLACES).map(|leaf| tidy(leaf, context)).collect()
}

/// Some rational places, or else one place of a low degree.
pub(super) fn search<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    jacobian: &Jacobian<K>,
) -> Result<Vec<Leaf<K>>> {
    let (curve, field, context) = (&images.curve, &images.curve.field, images.context);
    context.stage("looking for a rational point")?;
    let mut search = Search { curve, seen: Vec::new(), found: Vec::new(), most: 1, context };
    search.visit(None)?;
    for x in divide::abscissas(images, jacobian)? {
        search.at_x(&x)?;
    }
    search.at_roots(&curve.poly.leading())?;
    let constants = (1..=field.constant_count()).map(|var| field.value(&MPoly::var(var)));
    let letters = constants.chain((field.degree() > 1).then(|| field.generator()));
    let letters = letters.flat_map(|c| [field.neg(&c), c]);
    for value in SMALL_VALUES.map(|n| field.int(n)).into_iter().chain(letters) {
        search.at_x(&value)?;
        search.at_y(&value)?;
    }
    if search.found.is_empty() {
        search.by_sieve()?;
    }
    if search.found.is_empty() {
        // These are the singular points and the vertical tangents.
        let slope = field.polys().polys().derivative(&curve.poly);
        search.at_roots(&field.eliminate(&curve.poly, &slope, context)?)?;
    }
    if search.found.is_empty() {
        return search.least_extension();
    }
    search.found.iter().take(MAX_PLACES).map(|leaf| tidy(leaf, context)).collect()
}

struct Search<'a, B: Backend, K: CurveField<B>> {
    curve: &'a PlaneCurve<B, K>,
    /// The minimal polynomials of the values of x so far; `None` is ∞.
    seen: Vec<Option<Poly<K::Elem>>>,
    /// The places that have the degree `most`.
    found: Vec<Leaf<K>>,
    /// The highest degree of a place that is still of interest.
    most: usize,
    context: &'a Context,
}

impl<B: Backend, K: CurveField<B>> Search<'_, B, K> {
    fn at_x(&mut self, x: &K::Elem) -> Result<()> {
        let field = &self.curve.field;
        self.visit(Some(Poly::new(vec![field.neg(x), field.one()])))
    }

    fn at_y(&mut self, y: &K::Elem) -> Result<()> {
        self.at_roots(&bivariate::at_x(&self.curve.field, &self.curve.poly.transpose(), y))
    }

    fn at_roots(&mut self, poly: &Poly<K::Elem>) -> Result<()> {
        if self.found.len() < MAX_PLACES {
            for (factor, _) in self.curve.field.polys().factor(poly, self.context)? {
                self.visit(Some(factor))?;
            }
        }
        Ok(())
    }

    fn by_sieve(&mut self) -> Result<()> {
        let field = &self.curve.field;
        for (axis, [above, below]) in sieve::survivors(self.curve, self.context)? {
            let value = field.div(&field.int(above), &field.int(below))?;
            if axis == 0 { self.at_x(&value) } else { self.at_y(&value) }?;
            if !self.found.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn visit(&mut self, minimal: Option<Poly<K::Elem>>) -> Result<()> {
        if self.found.len() < MAX_PLACES && !self.seen.contains(&minimal) {
            self.collect(minimal.as_ref())?;
            self.seen.push(minimal);
        }
        Ok(())
    }

    /// Keeps the places of least degree, among those so far and those above a value of x.
    fn collect(&mut self, minimal: Option<&Poly<K::Elem>>) -> Result<()> {
        let (field, degree) = (&self.curve.field, minimal.map_or(1, Poly::degree));
        if degree > self.most {
            return Ok(());
        }
        let x = field.adjoin(minimal.unwrap_or(&field.polys().var()), self.context)?;
        let (poly, root) = (embedded(&x.embedding, &self.curve.poly), minimal.map(|_| &x.root));
        let heights = Heights::Any(self.most / degree);
        for leaf in leaves_above(x.embedding.target(), &poly, root, &heights, self.context)? {
            let embedding = x.embedding.then(&leaf.embedding);
            self.most = self.most.min(embedding.degree());
            self.found.push(Leaf { embedding, ..leaf });
        }
        self.found.retain(|leaf| leaf.embedding.degree() == self.most);
        Ok(())
    }

    /// Of the places of least degree above the values that were seen, the one with the shortest field.
    fn least_extension(mut self) -> Result<Vec<Leaf<K>>> {
        self.most = self.curve.degree();
        let mut seen = std::mem::take(&mut self.seen);
        seen.sort_by_key(|minimal| minimal.as_ref().map_or(1, Poly::degree));
        for minimal in &seen {
            // A value of x that has the least degree by itself would take long, and bring no less.
            if minimal.as_ref().is_none_or(|minimal| minimal.degree() < self.most) {
                self.collect(minimal.as_ref())?;
            }
        }
        let length = |leaf: &Leaf<K>| printed_length(&leaf.embedding.target().relation());
        self.found.sort_by_cached_key(length);
        let tidied = self.found.iter().take(MAX_PLACES).map(|leaf| tidy(leaf, self.context));
        Ok(Vec::from_iter(tidied.collect::<Result<Vec<_>>>()?.into_iter().min_by_key(length)))
    }
}
