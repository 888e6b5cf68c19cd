//! The search for the net that gives the least degree.
//!
//! A Cremona map is a nef class N with N² = 1 and N·K = -3, on a blow-up of the plane, and the new
//! degree is H·N. The classes of each degree are listed on the lattice of the [`Model`]. One that
//! is not nef has a fixed curve, whose class then rules out its like. Nefness is an open condition,
//! so centres that are no base points of H may as well be general rational points.

mod batch;
mod centres;
mod del_pezzo;
mod oracle;
mod ruled;

use luroth_poly_core::{Backend, Context, Result};

use self::batch::Batch;
pub(crate) use self::oracle::{Oracle, Residues, has_room};
use crate::class::Class;
use crate::model::Model;

/// The steps that a search may take before it narrows to the base points of higher multiplicity.
const STEPS: u64 = 2_000_000;

/// A class, with multiplicities at further points in general position.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Net {
    pub(crate) class: Class,
    pub(crate) general: Vec<i64>,
}

pub(crate) struct Found {
    pub(crate) degree: usize,
    /// Nets of that degree, the simplest first; none if the degree of H itself is the best.
    pub(crate) nets: Vec<Net>,
    /// Whether the oracle refused each class of lower degree.
    pub(crate) exhaustive: bool,
}

/// The least degree from `lowest` on, which must be a lower bound.
pub(crate) fn least<B: Backend>(
    model: &Model,
    lowest: usize,
    oracle: &mut Oracle<B>,
    context: &Context,
) -> Result<Found> {
    least_within(STEPS, model, lowest, oracle, context)
}

fn least_within<B: Backend>(
    limit: u64,
    model: &Model,
    lowest: usize,
    oracle: &mut Oracle<B>,
    context: &Context,
) -> Result<Found> {
    let mut search =
        Search { model, oracle, context, usable: model.base.len(), limit, steps: limit };
    let (mut degree, mut exhaustive) = (lowest, true);
    while (degree as i64) < model.section.degree {
        context.report("searching for a net", degree - lowest, None)?;
        match search.level(degree as i64)? {
            Level::Reached(nets) => {
                let nets = centres::specialize(model, &nets, search.oracle, context)?;
                return Ok(Found { degree, nets, exhaustive });
            }
            Level::Empty => degree += 1,
            Level::Unfinished => {
                exhaustive = false;
                degree += usize::from(!search.narrow());
            }
        }
    }
    Ok(Found { degree, nets: Vec::new(), exhaustive })
}

enum Level {
    /// The first net is nef, and the others may be.
    Reached(Vec<Net>),
    Empty,
    Unfinished,
}

struct Search<'a, B: Backend> {
    model: &'a Model,
    oracle: &'a mut Oracle<B>,
    context: &'a Context,
    /// How many of the model's orbits of base points may be centres.
    usable: usize,
    /// The steps allowed for each choice of `usable`.
    limit: u64,
    /// The steps left. The last resort has no limit.
    steps: u64,
}

impl<B: Backend> Search<'_, B> {
    fn level(&mut self, degree: i64) -> Result<Level> {
        let (model, centres) = (self.model, &self.model.base[..self.usable]);
        loop {
            let curves = self.oracle.curves().to_vec();
            let mut batch = Batch::new(&model.lattice, &curves, self.steps, self.context);
            match &model.ruling {
                // General points and a net of lines or conics on the fibres always suffice.
                Some(ruling) => {
                    let highest = if self.steps > self.limit { 2 } else { degree };
                    ruled::list(model, ruling, centres, highest, degree, &mut batch);
                }
                None => del_pezzo::list::<B>(model, centres, degree, &mut batch)?,
            }
            self.context.check()?;
            let (mut nets, complete);
            (nets, complete, self.steps) = batch.finish();
            for i in 0..nets.len() {
                if self.oracle.is_nef(&nets[i], self.context)? {
                    return Ok(Level::Reached(nets.split_off(i)));
                }
            }
            if complete {
                return Ok(Level::Empty);
            }
            if self.steps == 0 || self.oracle.curves().len() == curves.len() {
                return Ok(Level::Unfinished);
            }
        }
    }

    /// Gives up some centres, and tells whether there was anything left to give up.
    fn narrow(&mut self) -> bool {
        let narrowed = self.steps <= self.limit;
        if narrowed {
            self.steps = if self.usable == 0 { u64::MAX } else { self.limit };
            self.usable = self.usable * 2 / 3;
        }
        narrowed
    }
}

#[cfg(test)]
mod tests {
    use luroth_algebra::FiniteField;
    use luroth_poly_core::MPoly;
    use luroth_poly_native::Native;

    use super::*;
    use crate::class::Lattice;
    use crate::{Parametrization, base_points};

    #[test]
    fn a_search_without_steps_still_meets_the_upper_bound() {
        let (context, [s, t, u]) = (Context::new(), [0, 1, 2].map(MPoly::<Native>::var));
        let conic = &s * &u + &t * &t;
        let forms =
            [s.pow(11), t.pow(3) * conic.pow(4), s.pow(8) * t.pow(3), s.pow(4) * u * conic.pow(3)];
        let points = base_points(&Parametrization::new(&forms).unwrap(), &context).unwrap();
        let (forest, standard) = (&points.forest, &points.standard);
        let place = forest.ground().places().next().unwrap();
        let prime = FiniteField::prime(place.residues());
        let image = forest.reduce(&place, &prime, &context).unwrap().unwrap();
        let mut oracle = Oracle::<Native>::new(forest, image.forest, image.origins, &context);
        let model = Model::new(Lattice::of(forest), points.section.clone(), standard).unwrap();
        let found = least_within(0, &model, standard.degree(), &mut oracle, &context).unwrap();
        assert!(!found.exhaustive && !found.nets.is_empty());
        assert!(found.degree <= standard.adjoint_bounds()[1]);
    }
}
