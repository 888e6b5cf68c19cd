//! The standard form of the class H of a hyperplane section.
//!
//! A quadratic transformation acts on classes as the reflection in L - E₁ - E₂ - E₃. Reflections
//! bring a nef class to d ≥ m₁ + m₂ + m₃ with descending multiplicities, and no sequence of them
//! lowers d further. In that basis the adjoint classes H + mK can be read off: they contract the Eᵢ
//! in turn, whether or not the transformations exist on this particular surface.

use std::cmp::Reverse;
use std::fmt;

use crate::class::{Class, Lattice};

/// The kind of surface at which adjunction ends, that is, the image of the last adjoint map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
    /// The plane.
    Plane,
    /// A quadric, which may be a cone.
    Quadric,
    /// A scroll or a cone of degree 3 or more.
    Scroll,
    /// The Veronese surface.
    Veronese,
    /// The last adjoint map goes onto a curve, and the one before makes its fibres conics.
    Conical,
    /// A del Pezzo surface, which may be singular.
    DelPezzo {
        /// The self-intersection of its canonical class, from 1 to 9.
        degree: usize,
    },
}

impl Case {
    /// Whether this is one of the surfaces whose hyperplane sections are rational.
    pub fn has_rational_sections(self) -> bool {
        !matches!(self, Self::Conical | Self::DelPezzo { .. })
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Plane => "plane",
            Self::Quadric => "quadric",
            Self::Scroll => "scroll",
            Self::Veronese => "veronese",
            Self::Conical => "conical",
            Self::DelPezzo { .. } => "del-pezzo",
        })
    }
}

/// A class that conjugation need not fix, known by its degree and the sum of its multiplicities in
/// each family. Conjugate classes have the same trace.
#[derive(Clone, Debug)]
pub(crate) struct Traced {
    /// The product with H.
    pub(crate) value: i64,
    pub(crate) trace: Class,
}

impl Traced {
    /// `self + times * other`.
    pub(crate) fn plus(&self, times: i64, other: &Self) -> Self {
        Self {
            value: self.value + times * other.value,
            trace: self.trace.plus(times, &other.trace),
        }
    }
}

/// A basis in which H is in standard form.
#[derive(Clone, Debug)]
pub(crate) struct Standard {
    pub(crate) line: Traced,
    /// By descending multiplicity.
    pub(crate) points: Vec<Traced>,
}

impl Standard {
    pub(crate) fn of(lattice: &Lattice, section: &Class) -> Self {
        let mut line = Traced { value: section.degree, trace: lattice.line() };
        let mut points = Vec::new();
        for (i, (&count, &value)) in lattice.counts.iter().zip(&section.multiplicities).enumerate()
        {
            let point = Traced { value, trace: lattice.exceptional(i) };
            points.extend(std::iter::repeat_n(point, count as usize));
        }
        loop {
            points.sort_by_key(|point| Reverse(point.value));
            let Some(top) = points.first_chunk_mut::<3>() else { break };
            let root = top.iter().fold(line.clone(), |root, point| root.plus(-1, point));
            if root.value >= 0 {
                break;
            }
            for class in top.iter_mut().chain([&mut line]) {
                *class = class.plus(1, &root);
            }
        }
        Self { line, points }
    }

    /// No Cremona map, over any field, gives a lower degree than this.
    pub(crate) fn degree(&self) -> usize {
        self.line.value as usize
    }

    pub(crate) fn multiplicity(&self, rank: usize) -> i64 {
        self.points.get(rank).map_or(0, |point| point.value)
    }

    /// Six times the greatest τ for which H + τK is effective.
    pub(crate) fn threshold(&self) -> i64 {
        (2 * self.line.value).min(3 * (self.line.value - self.multiplicity(0)))
    }

    pub(crate) fn adjoint_depth(&self) -> usize {
        self.threshold() as usize / 6
    }

    /// Whether H + τK moves in a pencil. Otherwise it is rigid, and ends on a del Pezzo surface.
    pub(crate) fn is_ruled(&self) -> bool {
        3 * self.multiplicity(0) > self.line.value && self.multiplicity(0) > self.multiplicity(1)
    }

    /// Whether the end is a quadric, reached by contracting the line through the first two points.
    pub(crate) fn contracts_line(&self) -> bool {
        6 * self.multiplicity(1) > self.threshold()
    }

    pub(crate) fn case(&self) -> Case {
        let kept = self.points.iter().filter(|point| 6 * point.value >= self.threshold()).count();
        match (self.threshold() % 6, self.is_ruled()) {
            (0, true) => Case::Conical,
            (0, false) => Case::DelPezzo { degree: 9 - kept + usize::from(self.contracts_line()) },
            (2, _) => Case::Plane,
            (4, _) => Case::Veronese,
            (_, false) => Case::Quadric,
            _ => Case::Scroll,
        }
    }

    /// The dimension of |nH + mK| plus one, for m ≥ 1 or for sections of genus 0. Without its fixed
    /// part the class is K plus a nef and big one, so it has no higher cohomology.
    pub(crate) fn adjoint_number(&self, n: u16, m: u32) -> usize {
        let (n, m) = (i64::from(n), i64::from(m));
        if 6 * m > n * self.threshold() {
            return 0;
        }
        let mut degree = n * self.line.value - 3 * m;
        let mut orders = Vec::from_iter(self.points.iter().map(|p| (n * p.value - m).max(0)));
        if let Some([first, second]) = orders.first_chunk_mut() {
            let fixed_lines = (*first + *second - degree).max(0);
            [&mut degree, first, second].into_iter().for_each(|n| *n -= fixed_lines);
        }
        let triangle = |n: i64| n * (n + 1) / 2;
        (triangle(degree + 1) - orders.into_iter().map(triangle).sum::<i64>()) as usize
    }

    /// The lower and upper bounds on the least degree in Schicho's Theorems 3 and 2.
    pub(crate) fn adjoint_bounds(&self) -> [usize; 2] {
        let depth = self.adjoint_depth();
        let last = self.adjoint_number(1, depth as u32);
        if self.case().has_rational_sections() {
            [3 * depth + (last - 2).div_ceil(2), 4 * depth + last - 2]
        } else {
            [3 * depth + last - 1, 4 * depth + 2 * last - 2]
        }
    }
}

/// Whether reflections turn a class with N² = 1 and N·K = -3 into that of a line (Hudson's test).
pub(crate) fn is_homaloidal(mut degree: i64, mut multiplicities: Vec<i64>) -> bool {
    multiplicities.extend([0; 3]);
    loop {
        multiplicities.sort_by_key(|&m| Reverse(m));
        let excess = multiplicities[..3].iter().sum::<i64>() - degree;
        if excess <= 0 || multiplicities.iter().any(|&m| m < 0) {
            return degree == 1 && multiplicities.iter().all(|&m| m == 0);
        }
        degree -= excess;
        multiplicities[..3].iter_mut().for_each(|m| *m -= excess);
    }
}
