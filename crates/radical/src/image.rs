//! The closure of the real image of a map with roots, which has one coordinate more than parameters.
//!
//! Between the zeros of the radicands the map is analytic, so each such region goes into one
//! irreducible variety. Resultants eliminate the parameters, and of their factors the one that alone
//! vanishes at a point of the region vanishes on all of it.

use std::collections::{BTreeMap, BTreeSet};

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::cells::{samples, walls};
use crate::coefficients::Coefficients;
use crate::point::RealPoint;
use crate::radicals::dependent_roots;
use crate::{Closure, Radicals, Root};

/// How often other points are tried. Only a map with dependent parameters has none that serves.
const ATTEMPTS: usize = 12;

impl<B: Backend> Radicals<B> {
    /// The closure of the image of the real parameters at which the roots are real. The variables
    /// are the parameters.
    pub fn closure_of_image(
        &self,
        coordinates: &[RationalFunction<B>],
        context: &Context,
    ) -> Result<Closure<B>> {
        if coordinates.len() != self.variables + 1 {
            return Err(Error::invalid("the map needs one coordinate more than it has parameters"));
        }
        context.stage("eliminating the roots")?;
        let (graph, values) = self.graph(coordinates)?;
        let mut elimination = Elimination::new(&graph, &values, context)?;
        let is_irreducible = graph.has_one_cover(&elimination.coefficients, context)?;

        let mut found = BTreeSet::new();
        for base in graph.bases(context)? {
            found.extend(elimination.components(&base)?);
            if is_irreducible && !found.is_empty() {
                break;
            }
        }
        let without_parameters =
            |var: usize| if var < coordinates.len() { var } else { var - self.variables };
        Ok(Closure {
            factors: found.iter().map(|factor| factor.rename(without_parameters)).collect(),
            is_complete: is_irreducible || !self.has_constants(),
        })
    }

    /// The names with the coordinates as the first variables, and the value of each of those.
    pub(crate) fn graph(
        &self,
        coordinates: &[RationalFunction<B>],
    ) -> Result<(Self, Vec<Root<B>>)> {
        self.check(coordinates.iter().flat_map(|f| [f.numerator(), f.denominator()]))?;
        let (first, variables) = (coordinates.len(), coordinates.len() + self.variables);
        let (graph, moved) =
            self.substituted(variables, (first..variables).map(RationalFunction::var).collect())?;
        let values = coordinates.iter().map(|value| Ok(Root::new(value.compose(&moved)?, 1)));
        Ok((graph, values.collect::<Result<_>>()?))
    }

    /// Whether the roots generate a field, as shown by an element of full degree. All their values
    /// then lie on one variety.
    fn has_one_cover(&self, coefficients: &Coefficients<B>, context: &Context) -> Result<bool> {
        if !self.has_constants() {
            return Ok(false);
        }
        let weighted =
            (self.first_root()..self.width()).zip(1..).map(|(var, k)| MPoly::var(var) * k);
        let norm = self.norm(&weighted.fold(MPoly::var(0), |sum, term| sum + term), context)?;
        let mut factors = coefficients.factors(&norm, context)?.unwrap_or_default();
        factors.retain(|factor| factor.degree(0) > 0);
        let degree: usize = self.roots.iter().map(|root| root.index as usize).product();
        Ok(matches!(&factors[..], [only] if only.degree(0) == degree))
    }
}

struct Elimination<'a, B: Backend> {
    graph: &'a Radicals<B>,
    values: &'a [Root<B>],
    coefficients: Coefficients<B>,
    /// For each coordinate, a polynomial in it and the parameters.
    norms: Vec<MPoly<B>>,
    boundary: Vec<MPoly<B>>,
    /// The factors of the polynomials met so far, which most regions have in common.
    factored: BTreeMap<MPoly<B>, Vec<MPoly<B>>>,
    context: &'a Context,
}

impl<'a, B: Backend> Elimination<'a, B> {
    fn new(graph: &'a Radicals<B>, values: &'a [Root<B>], context: &'a Context) -> Result<Self> {
        let norms = values.iter().enumerate().map(|(var, x)| graph.norm(&x.relation(var), context));
        Ok(Self {
            coefficients: graph.coefficients(graph.variables, context)?,
            norms: norms.collect::<Result<_>>()?,
            boundary: graph.boundary(context)?,
            factored: BTreeMap::new(),
            graph,
            values,
            context,
        })
    }

    fn parameters(&self) -> std::ops::Range<usize> {
        self.values.len()..self.graph.variables
    }

    /// The equation of each region's image, at these values of the letters.
    fn components(&mut self, base: &RealPoint<B>) -> Result<Vec<MPoly<B>>> {
        let (context, parameters) = (self.context, Vec::from_iter(self.parameters()));
        let norms = self.boundary.iter().map(|poly| base.norm(poly, context));
        let walls = walls(norms.collect::<Result<Vec<_>>>()?, context)?;
        for attempt in 0..ATTEMPTS {
            let mut found = Vec::new();
            for sample in samples(base, &walls, &parameters, attempt, context)? {
                if let Some(point) = self.on_graph(sample)? {
                    found.push(self.equation_at(&point)?);
                }
            }
            if let Some(found) = found.into_iter().collect() {
                return Ok(found);
            }
        }
        Err(Error::invalid("the parameters of this map with roots seem to be dependent"))
    }

    /// Adds the roots and the coordinates to values of the parameters, if the map is defined there.
    fn on_graph(&self, sample: RealPoint<B>) -> Result<Option<RealPoint<B>>> {
        let mut point = self.graph.with_roots(sample, self.context)?;
        for (var, value) in self.values.iter().enumerate() {
            let Some(known) = point else { break };
            point = known.with_root(var, value, self.context)?;
        }
        Ok(point)
    }

    /// `None` if the point is too special to tell.
    fn equation_at(&mut self, point: &RealPoint<B>) -> Result<Option<MPoly<B>>> {
        let mut polys = self.norms.clone();
        for var in self.parameters() {
            let Some(mut factors) = self.factors_at(&polys, point)? else { return Ok(None) };
            let holding = (0..factors.len()).filter(|&i| factors[i].degree(var) > 0);
            let Some(least) = holding.min_by_key(|&i| factors[i].degree(var)) else {
                return Ok(None);
            };
            // The parameter is algebraic over the rest, so the image has the full dimension.
            let pivot = factors.remove(least);
            if point.is_zero_of(&pivot.coeff_in(var, pivot.degree(var)), self.context)? {
                return Ok(None);
            }
            let eliminate = |factor: MPoly<B>| match factor.degree(var) {
                0 => Ok(factor),
                _ => factor.resultant(&pivot, var, self.context),
            };
            polys = factors.into_iter().map(eliminate).collect::<Result<_>>()?;
        }
        Ok(self.factors_at(&polys, point)?.and_then(|mut factors| factors.pop()))
    }

    /// The distinct factors that vanish at the point, if each polynomial has just one.
    fn factors_at(
        &mut self,
        polys: &[MPoly<B>],
        point: &RealPoint<B>,
    ) -> Result<Option<Vec<MPoly<B>>>> {
        let mut chosen = Vec::new();
        for poly in polys {
            if !self.factored.contains_key(poly) {
                let factors = self.coefficients.factors(poly, self.context)?;
                self.factored.insert(poly.clone(), factors.ok_or_else(dependent_roots)?);
            }
            let factors = &self.factored[poly];
            let Some(place) = point.only_zero(factors, self.context)? else { return Ok(None) };
            if !chosen.contains(&factors[place]) {
                chosen.push(factors[place].clone());
            }
        }
        Ok(Some(chosen))
    }
}
