//! Divisor classes dL - Σ mᵢEᵢ on the blown-up plane that Galois conjugation fixes.
//!
//! L and the total transforms Eᵢ of the points are orthogonal, with L² = 1 and Eᵢ² = -1. A fixed
//! class has one multiplicity for each family of conjugate points.

use luroth_algebra::AlgebraicField;
use luroth_blowup::Forest;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Class {
    pub(crate) degree: i64,
    pub(crate) multiplicities: Vec<i64>,
}

impl Class {
    pub(crate) fn new(degree: usize, multiplicities: &[usize]) -> Self {
        let multiplicities = multiplicities.iter().map(|&m| m as i64).collect();
        Self { degree: degree as i64, multiplicities }
    }

    /// `self += times * other`.
    pub(crate) fn add(&mut self, times: i64, other: &Self) {
        self.degree += times * other.degree;
        for (m, n) in self.multiplicities.iter_mut().zip(&other.multiplicities) {
            *m += times * n;
        }
    }

    /// `self + times * other`.
    pub(crate) fn plus(&self, times: i64, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add(times, other);
        sum
    }

    pub(crate) fn times(&self, factor: i64) -> Self {
        self.plus(factor - 1, self)
    }

    pub(crate) fn div_exact(&self, divisor: i64) -> Option<Self> {
        let quotient = |n: &i64| (n % divisor == 0).then(|| n / divisor);
        let degree = quotient(&self.degree)?;
        let multiplicities = self.multiplicities.iter().map(quotient).collect::<Option<_>>()?;
        Some(Self { degree, multiplicities })
    }

    /// The degree and the multiplicities to ask of a form. A negative one asks nothing.
    pub(crate) fn conditions(&self) -> (usize, Vec<usize>) {
        let natural = |n: &i64| usize::try_from(*n).unwrap_or(0);
        (natural(&self.degree), self.multiplicities.iter().map(natural).collect())
    }
}

/// The intersection form.
#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    /// The number of points in each family.
    pub(crate) counts: Vec<i64>,
}

impl Lattice {
    pub(crate) fn of<K: AlgebraicField>(forest: &Forest<K>) -> Self {
        Self { counts: forest.families().iter().map(|family| family.count as i64).collect() }
    }

    pub(crate) fn dot(&self, a: &Class, b: &Class) -> i64 {
        let points = self.counts.iter().zip(&a.multiplicities).zip(&b.multiplicities);
        a.degree * b.degree - points.map(|((count, m), n)| count * m * n).sum::<i64>()
    }

    pub(crate) fn line(&self) -> Class {
        Class { degree: 1, multiplicities: vec![0; self.counts.len()] }
    }

    pub(crate) fn canonical(&self) -> Class {
        Class { degree: -3, multiplicities: vec![-1; self.counts.len()] }
    }

    /// The sum of the Eᵢ of one family.
    pub(crate) fn exceptional(&self, family: usize) -> Class {
        let multiplicities = (0..self.counts.len()).map(|i| -i64::from(i == family)).collect();
        Class { degree: 0, multiplicities }
    }

    /// The Euler characteristic, by Riemann-Roch.
    pub(crate) fn characteristic(&self, class: &Class) -> i64 {
        1 + self.dot(class, &class.plus(-1, &self.canonical())) / 2
    }

    /// The multiplicity at each single point.
    pub(crate) fn spread(&self, class: &Class) -> Vec<i64> {
        let families = self.counts.iter().zip(&class.multiplicities);
        families.flat_map(|(&count, &m)| std::iter::repeat_n(m, count as usize)).collect()
    }
}

/// The strict transforms of the exceptional lines: each Eᵢ less the points that lie on it.
pub(crate) fn exceptional_curves<K: AlgebraicField>(forest: &Forest<K>) -> Vec<Class> {
    let lattice = Lattice::of(forest);
    let mut curves = Vec::from_iter((0..lattice.counts.len()).map(|i| lattice.exceptional(i)));
    for (i, family) in forest.families().iter().enumerate() {
        for older in [family.parent, family.satellite_of].into_iter().flatten() {
            curves[older].multiplicities[i] = 1;
        }
    }
    curves
}
