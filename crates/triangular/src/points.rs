//! Finite sets of points modulo a prime. The functions on the roots of a squarefree polynomial
//! are its residues, and the relations among coordinates are linear dependences among those.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, MPoly, Matrix, Poly, PrimeField, Ring};

use crate::setback::{Attempt, Setback};

/// A function on the points.
pub(crate) type Residue = Poly<u64>;

/// The residues of a squarefree polynomial. Zero divisors make a division fail.
#[derive(Clone, Debug)]
pub(crate) struct Points<B: Backend> {
    pub(crate) field: B::PrimeField,
    pub(crate) modulus: Poly<u64>,
}

/// The points of a fibre, with the parameters as functions on them.
#[derive(Clone, Debug)]
pub(crate) struct Fibre<B: Backend> {
    pub(crate) points: Points<B>,
    pub(crate) parameters: Vec<Residue>,
}

impl<B: Backend> Fibre<B> {
    pub(crate) fn values(&self, functions: &[RationalFunction<B>]) -> Option<Vec<Residue>> {
        functions.iter().map(|f| self.points.eval_function(f, &self.parameters)).collect()
    }

    /// The points at the roots of a factor of the modulus, if there are any.
    pub(crate) fn part(&self, factor: &Poly<u64>) -> Option<Self> {
        let points = Points::new(&self.points.field, factor)?;
        Some(Self {
            parameters: self.parameters.iter().map(|t| points.residue(t)).collect(),
            points,
        })
    }
}

impl<B: Backend> Ring for Points<B> {
    type Elem = Residue;

    fn int(&self, n: i64) -> Residue {
        self.field.polys().int(n)
    }

    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.field.polys().add(a, b)
    }

    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        self.field.polys().sub(a, b)
    }

    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.residue(&self.field.polys().mul(a, b))
    }

    fn div_exact(&self, a: &Residue, b: &Residue) -> Option<Residue> {
        Some(self.mul(a, &self.field.polys().inv_mod(b, &self.modulus)?))
    }
}

impl<B: Backend> Points<B> {
    /// The roots of `modulus`, unless there are none or one is repeated.
    pub(crate) fn new(field: &B::PrimeField, modulus: &Poly<u64>) -> Option<Self> {
        let polys = field.polys();
        let simple = polys.gcd(modulus, &polys.derivative(modulus)).is_constant();
        (simple && !modulus.is_constant())
            .then(|| Self { field: field.clone(), modulus: polys.monic(modulus) })
    }

    pub(crate) fn count(&self) -> usize {
        self.modulus.degree()
    }

    pub(crate) fn residue(&self, poly: &Poly<u64>) -> Residue {
        self.field.polys().rem(poly, &self.modulus).expect("the modulus is monic, and so not zero")
    }

    pub(crate) fn eval(&self, poly: &MPoly<B>, at: &[Residue]) -> Residue {
        poly.eval_in(self, at, |c| Poly::constant(c.rem_u64(self.field.modulus())))
    }

    pub(crate) fn eval_function(&self, f: &RationalFunction<B>, at: &[Residue]) -> Option<Residue> {
        self.div_exact(&self.eval(f.numerator(), at), &self.eval(f.denominator(), at))
    }

    /// The matrix with these columns.
    pub(crate) fn columns(&self, columns: &[Residue]) -> Matrix<u64> {
        Matrix::from_fn(self.count(), columns.len(), |i, j| columns[j].coeff(i))
    }

    /// The coefficients of each target in a basis, unless that is dependent or does not span them.
    pub(crate) fn express(&self, basis: &[Residue], targets: &[Residue]) -> Option<Vec<Vec<u64>>> {
        let echelon = self.columns(&[basis, targets].concat()).echelon(&self.field);
        let column = |j: usize| echelon.rows.rows().map(|row| row[basis.len() + j]).collect();
        let solved = echelon.pivots.iter().copied().eq(0..basis.len());
        solved.then(|| (0..targets.len()).map(column).collect())
    }

    /// The points over these at which a monic polynomial vanishes, if its root plus `mixer` times
    /// the variable separates them. `functions` are carried over, and the root is appended.
    pub(crate) fn adjoin(
        &self,
        poly: &Poly<Residue>,
        mixer: u64,
        functions: &mut Vec<Residue>,
    ) -> Attempt<Self> {
        let (field, polys, size) = (&self.field, self.polys(), self.count());
        if poly.degree() == 1 {
            functions.push(self.neg(&poly.coeff(0)));
            return Ok(self.clone());
        }
        if size == 1 {
            functions.push(field.polys().var());
            return Self::new(field, &poly.map(|c| c.coeff(0))).ok_or(Setback::Unlucky);
        }
        let total = size * poly.degree();
        let flat =
            |a: &Poly<Residue>| a.coeffs().iter().flat_map(|c| c.padded(size)).collect::<Residue>();
        let primitive = Poly::new(vec![Poly::monomial(mixer, 1), self.one()]);
        let (mut power, mut basis) = (polys.one(), Vec::new());
        for _ in 0..total {
            basis.push(flat(&power));
            power = polys.pseudo_rem(&polys.mul(&power, &primitive), poly)?;
        }
        let targets = [&functions[..], &[flat(&polys.var()), flat(&power)]].concat();
        let space = Self { field: field.clone(), modulus: Poly::monomial(1, total) };
        let expressed = space.express(&basis, &targets).ok_or(Setback::Unlucky)?;
        *functions = expressed.into_iter().map(Poly::new).collect();
        let top_power = functions.remove(targets.len() - 1);
        Self::new(field, &field.polys().sub(&space.modulus, &top_power)).ok_or(Setback::Unlucky)
    }

    /// The products of the basis with the first `count` powers of `y`.
    fn extend(&self, basis: &[Residue], y: &Residue, count: usize) -> Vec<Residue> {
        let mut products = basis.to_vec();
        for i in 0..basis.len() * (count - 1) {
            products.push(self.mul(&products[i], y));
        }
        products
    }

    /// The degree of each function over the earlier ones. The monomials with lower exponents are
    /// independent on the points, or the answer is `None`.
    pub(crate) fn degrees(&self, functions: &[Residue]) -> Option<Vec<usize>> {
        let mut basis = vec![self.one()];
        let degree = |y: &Residue| {
            let size = basis.len();
            if self.count() < 2 * size {
                return Some(1);
            }
            basis = self.extend(&basis, y, self.count() / size);
            let pivots = self.columns(&basis).echelon(&self.field).pivots;
            basis.truncate(pivots.len());
            (pivots.last() == Some(&(pivots.len() - 1)) && pivots.len().is_multiple_of(size))
                .then_some(pivots.len() / size)
        };
        functions.iter().map(degree).collect()
    }

    /// The monic relation of each function, of the given degree, over the earlier ones: its
    /// coefficients along the monomials in which the first function's exponent runs fastest.
    ///
    /// `weighted` multiplies each relation by the separants of the earlier ones, which clears
    /// the discriminants from its denominator (Dahan and Schost).
    pub(crate) fn relations(
        &self,
        functions: &[Residue],
        degrees: &[usize],
        weighted: bool,
    ) -> Option<Vec<Vec<u64>>> {
        let (field, polys) = (&self.field, self.field.polys());
        let (mut basis, mut weight) = (vec![self.one()], self.one());
        let mut relations = Vec::new();
        let members: Vec<_> = functions.iter().zip(degrees).collect();
        // Linear relations in a row share their basis and weight, and so one linear system.
        for run in members.chunk_by(|a, b| *a.1 == 1 && *b.1 == 1) {
            let (size, (y, &degree)) = (basis.len(), run[0]);
            basis = self.extend(&basis, y, degree);
            let tops = run
                .iter()
                .map(|(y, _)| self.mul(&self.mul(&basis[basis.len() - size], y), &weight));
            let solved = self
                .express(&basis, &[weight.clone()].into_iter().chain(tops).collect::<Vec<_>>())?;
            for top in &solved[1..] {
                let tail = top.iter().map(|c| field.neg(c));
                relations.push(tail.chain(solved[0][..size].iter().copied()).collect::<Vec<u64>>());
            }
            if weighted && degree > 1 && relations.len() < functions.len() {
                let above = relations.last()?[size..].iter().enumerate();
                let slope: Vec<u64> =
                    above.map(|(i, c)| field.mul(c, &field.int((i / size + 1) as i64))).collect();
                weight = polys.combine(&basis, &slope);
            }
        }
        Some(relations)
    }
}
