//! The surface X at which adjunction ends.
//!
//! With τ the threshold, the (-1)-classes E with H·E < τ are disjoint and can be contracted. On the
//! result H + τK is a multiple bF of a pencil of rational curves, or zero. So a net N gives the degree
//!
//! ```text
//! H·N = 3τ + b(F·N) + Σ (τ - H·E)(E·N),
//! ```
//!
//! where the sum also runs over further points of X, with H·E = 0. No term is negative.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use luroth_poly_core::{Error, Result};

use crate::class::{Class, Lattice};
use crate::standard::{Standard, Traced};

/// Conjugate disjoint (-1)-classes.
#[derive(Clone, Debug)]
pub(crate) struct Orbit {
    pub(crate) sum: Class,
    pub(crate) count: i64,
    /// The product of each with H.
    pub(crate) multiplicity: i64,
}

/// The pencil on X.
#[derive(Clone, Debug)]
pub(crate) struct Ruling {
    pub(crate) fibre: Class,
    /// One component of each singular fibre whose two components are not conjugate.
    pub(crate) components: Vec<Orbit>,
    /// The number of the other singular fibres.
    pub(crate) twisted: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) lattice: Lattice,
    /// H.
    pub(crate) section: Class,
    /// 6τ.
    pub(crate) threshold: i64,
    /// The canonical class of X.
    pub(crate) canonical: Class,
    /// The base points of H on X, by descending multiplicity.
    pub(crate) base: Vec<Orbit>,
    /// The points of X that are blown up although H misses them.
    pub(crate) idle: Vec<Orbit>,
    pub(crate) ruling: Option<Ruling>,
}

impl Model {
    pub(crate) fn new(lattice: Lattice, section: Class, standard: &Standard) -> Result<Self> {
        let (threshold, line, points) = (standard.threshold(), &standard.line, &standard.points);
        let mut contracted =
            Vec::from_iter(points.iter().filter(|point| 6 * point.value < threshold).cloned());
        if standard.contracts_line() {
            contracted.push(line.plus(-1, &points[0]).plus(-1, &points[1]));
        }
        let contracted = orbits(&lattice, contracted)?;
        let canonical = contracted.iter().fold(lattice.canonical(), |k, e| k.plus(-1, &e.sum));
        let (base, idle) = contracted.into_iter().partition(|orbit| orbit.multiplicity > 0);
        let ruling = standard.is_ruled().then(|| ruling(&lattice, standard)).transpose()?;
        Ok(Self { lattice, section, threshold, canonical, base, idle, ruling })
    }

    /// K² on X.
    pub(crate) fn degree(&self) -> i64 {
        self.lattice.dot(&self.canonical, &self.canonical)
    }

    /// Six times what each unit of a net's multiplicity at the orbit adds to the degree.
    pub(crate) fn price(&self, orbit: &Orbit) -> i64 {
        orbit.count * (self.threshold - 6 * orbit.multiplicity)
    }
}

fn ruling(lattice: &Lattice, standard: &Standard) -> Result<Ruling> {
    let fibre = standard.line.plus(-1, &standard.points[0]);
    let (mut components, mut twisted) = (Vec::new(), 0);
    for point in standard.points[1..].iter().filter(|p| 6 * p.value == standard.threshold()) {
        let other = fibre.plus(-1, point);
        match point.trace.cmp(&other.trace) {
            std::cmp::Ordering::Less => components.push(point.clone()),
            std::cmp::Ordering::Greater => components.push(other),
            std::cmp::Ordering::Equal => twisted += 1,
        }
    }
    let components = orbits(lattice, components)?;
    Ok(Ruling { fibre: class_with_trace(lattice, fibre.trace)?, components, twisted })
}

/// The sums of two orbits are orthogonal, so only conjugates share their trace.
fn orbits(lattice: &Lattice, classes: Vec<Traced>) -> Result<Vec<Orbit>> {
    let mut counts = BTreeMap::new();
    for class in classes {
        *counts.entry((Reverse(class.value), class.trace)).or_insert(0) += 1;
    }
    let orbit = |((Reverse(multiplicity), trace), count): ((_, Class), _)| {
        Ok(Orbit { sum: class_with_trace(lattice, trace.times(count))?, count, multiplicity })
    };
    counts.into_iter().map(orbit).collect()
}

fn class_with_trace(lattice: &Lattice, mut trace: Class) -> Result<Class> {
    for (sum, count) in trace.multiplicities.iter_mut().zip(&lattice.counts) {
        if *sum % count != 0 {
            return Err(Error::internal("conjugation does not fix a class of the adjoint model"));
        }
        *sum /= count;
    }
    Ok(trace)
}
