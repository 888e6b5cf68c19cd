//! What the singular points on a vertical line take from the genus, by Newton polygons.
//!
//! The delta of a point is the number of lattice points off the axes on or under its polygon, plus
//! the deltas at the multiple roots of the edges' polynomials. There Duval's substitution
//! x → ξᵛxᵠ, y → xᵐ(ξᵘ + y) gives local coordinates with no further algebraic number. Each level is
//! expanded only as far as its polygon needs.

use std::cell::RefCell;
use std::rc::Rc;

use luroth_algebra::{AlgebraicField, Bivariate, Embedding, bivariate};
use luroth_poly_core::{Context, Element, Error, Poly, Result, Ring};

use crate::polygon::{Point, convex_chain, gcd};

/// The order in x that a polygon is first tried with.
const FIRST_ORDER: usize = 4;

/// The first terms of a germ.
type Expansion<K> = Rc<crate::Equation<K>>;

/// A squarefree polynomial in local coordinates.
struct Germ<'a, K: AlgebraicField> {
    origin: Origin<'a, K>,
    /// Its degree in y is at most this.
    sheets: usize,
    /// The longest expansion so far, which all the points above this one share, and its orders.
    known: RefCell<(Expansion<K>, [usize; 2])>,
}

enum Origin<'a, K: AlgebraicField> {
    /// A whole curve, with a value of x as the origin.
    Fibre {
        field: &'a K,
        poly: &'a Bivariate<K::Elem>,
        x: &'a K::Elem,
    },
    Moved {
        parent: &'a Germ<'a, K>,
        embedding: Embedding<K>,
        step: Step<K::Elem>,
    },
}

/// x → scale·xᵠ and y → xᵐ(shift + y), and then a division by xˡ.
struct Step<E> {
    q: usize,
    m: usize,
    l: usize,
    scale: E,
    shift: E,
}

/// The sum of the deltas on the line through `x`, the point y = ∞ included. The polynomial is
/// squarefree and does not vanish on that line, and the characteristic is 0 or large.
pub(crate) fn delta_above<K: AlgebraicField>(
    field: &K,
    poly: &Bivariate<K::Elem>,
    x: &K::Elem,
    context: &Context,
) -> Result<usize> {
    let sheets = poly.degree();
    let whole = Germ::new(Origin::Fibre { field, poly, x }, sheets);
    let fibre: Poly<K::Elem> = whole.expansion([1, sheets + 1]).map(|row| row.coeff(0));
    let to_root = |larger: &K, root: &K::Elem| Step {
        q: 1,
        m: 0,
        l: 0,
        scale: larger.one(),
        shift: root.clone(),
    };
    let finite = whole.delta_at_multiple_roots(&fibre, to_root, context)?;
    let reversed = poly.reverse(sheets);
    let at_infinity = Germ::new(Origin::Fibre { field, poly: &reversed, x }, sheets);
    Ok(finite + at_infinity.delta(sheets - fibre.degree(), context)?)
}

impl<'a, K: AlgebraicField> Germ<'a, K> {
    fn new(origin: Origin<'a, K>, sheets: usize) -> Self {
        Self { origin, sheets, known: RefCell::new((Rc::new(Poly::zero()), [0, 0])) }
    }

    fn field(&self) -> &K {
        match &self.origin {
            Origin::Fibre { field, .. } => field,
            Origin::Moved { embedding, .. } => embedding.target(),
        }
    }

    /// The terms below these orders in x and in y, and perhaps further ones.
    fn expansion(&self, [x_order, y_order]: [usize; 2]) -> Expansion<K> {
        let (poly, orders) = &mut *self.known.borrow_mut();
        let wanted = [x_order.max(orders[0]), y_order.min(self.sheets + 1).max(orders[1])];
        if wanted != *orders {
            (*poly, *orders) = (Rc::new(self.expand(wanted)), wanted);
        }
        Rc::clone(poly)
    }

    fn expand(&self, [x_order, y_order]: [usize; 2]) -> Bivariate<K::Elem> {
        let field = self.field();
        let (parent, embedding, Step { q, m, l, scale, shift }) = match &self.origin {
            Origin::Fibre { poly, x, .. } => {
                let rows = poly.coeffs().iter().take(y_order);
                return rows.map(|row| taylor(field, row.coeffs().to_vec(), x, x_order)).collect();
            }
            Origin::Moved { parent, embedding, step } => (parent, embedding, step),
        };
        let reach = l + x_order;
        let old = parent
            .expansion([reach.div_ceil(*q), if *m == 0 { usize::MAX } else { reach.div_ceil(*m) }]);
        let scales = field.powers(scale, old.coeffs().iter().map(Poly::len).max().unwrap_or(0));
        let mut columns = vec![Vec::new(); x_order];
        for (j, row) in old.coeffs().iter().enumerate() {
            for (i, c) in row.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                if let Some(column) = columns.get_mut(q * i + m * j - l) {
                    column.resize(j, field.zero());
                    column.push(field.mul(&embedding.apply(c), &scales[i]));
                }
            }
        }
        let shifted = columns.into_iter().map(|column| taylor(field, column, shift, y_order));
        shifted.collect::<Bivariate<K::Elem>>().transpose()
    }

    /// The delta of the origin, at which y has this multiplicity on the line x = 0.
    fn delta(&self, multiplicity: usize, context: &Context) -> Result<usize> {
        if multiplicity < 2 {
            return Ok(0);
        }
        let (poly, vertices) = self.polygon(multiplicity, context)?;
        let mut delta = 0;
        for edge in vertices.windows(2) {
            let ([low, right], [high, left]) = (edge[0], edge[1]);
            let rows = low + 1..=high;
            delta += rows.map(|j| left + (right - left) * (high - j) / (high - low)).sum::<i64>()
                as usize;

            let steps = gcd(high - low, right - left);
            let [q, m, low, right] =
                [(high - low) / steps, (right - left) / steps, low, right].map(|n| n as usize);
            let along =
                (0..=steps as usize).map(|k| bivariate::coeff(&poly, right - k * m, low + k * q));
            // uq − vm = 1.
            let v = (0..q).find(|v| (1 + v * m) % q == 0).unwrap_or(0);
            let to_root = |larger: &K, root: &K::Elem| {
                let [scale, shift] =
                    [v, (1 + v * m) / q].map(|power| larger.pow(root, power as u64));
                Step { q, m, l: q * right + m * low, scale, shift }
            };
            delta += self.delta_at_multiple_roots(&along.collect(), to_root, context)?;
        }
        Ok(delta)
    }

    /// The terms up to the polygon, and its vertices as powers of y and of x. Where it ends in a smooth
    /// branch that is very close to y = 0, its first vertex is only far enough out.
    fn polygon(
        &self,
        multiplicity: usize,
        context: &Context,
    ) -> Result<(Expansion<K>, Vec<Point>)> {
        let mut order = FIRST_ORDER;
        loop {
            context.check()?;
            let poly = self.expansion([order, multiplicity + 1]);
            let order_of =
                |j| poly.coeffs().get(j).and_then(Poly::order).map_or(order, |i| i.min(order));
            let vertices = convex_chain((0..=multiplicity).map(|j| [j as i64, order_of(j) as i64]));
            if order_of(0) < order || vertices[1][0] == 1 {
                return Ok((poly, vertices));
            }
            order = order.checked_mul(2).ok_or_else(|| Error::internal("a factor is repeated"))?;
        }
    }

    /// The deltas after the `step` to each multiple root of a polynomial.
    fn delta_at_multiple_roots(
        &self,
        poly: &Poly<K::Elem>,
        step: impl Fn(&K, &K::Elem) -> Step<K::Elem>,
        context: &Context,
    ) -> Result<usize> {
        let (field, mut delta) = (self.field(), 0);
        if poly.degree() < 2 {
            return Ok(0);
        }
        for (part, multiplicity) in field.polys().squarefree(poly)? {
            if multiplicity == 1 {
                continue;
            }
            for (factor, _) in field.polys().factor(&part, context)? {
                let found = field.adjoin(&factor, context)?;
                let step = step(found.embedding.target(), &found.root);
                let moved = Germ::new(
                    Origin::Moved { parent: self, embedding: found.embedding, step },
                    self.sheets,
                );
                delta += factor.degree() * moved.delta(multiplicity, context)?;
            }
        }
        Ok(delta)
    }
}

/// The first coefficients of a polynomial around a point, by repeated division.
fn taylor<R: Ring>(
    ring: &R,
    mut coeffs: Vec<R::Elem>,
    point: &R::Elem,
    count: usize,
) -> Poly<R::Elem> {
    if !point.is_zero() {
        for done in 0..count.min(coeffs.len()) {
            for i in (done..coeffs.len() - 1).rev() {
                coeffs[i] = ring.add(&coeffs[i], &ring.mul(&coeffs[i + 1], point));
            }
        }
    }
    coeffs.truncate(count);
    Poly::new(coeffs)
}
