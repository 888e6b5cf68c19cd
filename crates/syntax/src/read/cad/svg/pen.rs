//! The segments of a path, as Bézier curves.
//!
//! On the unit circle, let an arc have the half chord d with the middle M, and λ = |d|². It is the
//! conic with the homogeneous control points (P₀, 1), (σM + d⊥, σ) and (P₁, 1)/λ, where
//! σ = ±√((1 − λ)/λ) is the cotangent of half its angle. So an arc needs one square root at most,
//! and is one piece however large it is.

use luroth_algebra::split_square;
use luroth_poly_core::{Backend, MPoly, Rational};

use super::transform::{Transform, quarter_turns};
use crate::error::Result;
use crate::read::Letter;
use crate::read::cad::net::{Layer, Net};
use crate::read::cad::{Data, bits, unit_range};
use crate::source::Span;

pub(super) type Point<B> = [Rational<B>; 2];

/// An elliptical arc, apart from its ends.
pub(super) struct Arc<B: Backend> {
    pub radii: [Rational<B>; 2],
    /// In degrees.
    pub rotation: Rational<B>,
    pub is_large: bool,
    /// Whether the angle grows along it.
    pub ascends: bool,
}

/// Draws one path or shape.
pub(super) struct Pen<'a, 'b, B: Backend> {
    pub data: &'a mut Data<'b, B>,
    pub position: Point<B>,
    /// The place of what is being drawn.
    pub span: Span,
    start: Point<B>,
    transform: Transform<B>,
    segments: usize,
}

impl<'a, 'b, B: Backend> Pen<'a, 'b, B> {
    pub(super) fn new(data: &'a mut Data<'b, B>, transform: Transform<B>, span: Span) -> Self {
        let origin = [0.into(), 0.into()];
        Self { data, position: origin.clone(), span, start: origin, transform, segments: 0 }
    }

    pub(super) fn move_to(&mut self, point: Point<B>) -> Result<()> {
        self.data.charge(point.iter().map(bits).sum::<f64>() / 8.0, self.span)?;
        (self.start, self.position) = (point.clone(), point);
        Ok(())
    }

    pub(super) fn close(&mut self) -> Result<()> {
        let start = self.start.clone();
        self.curve(&[start], 'Z')
    }

    /// Draws the Bézier curve from the position through further control points.
    pub(super) fn curve(&mut self, points: &[Point<B>], letter: char) -> Result<()> {
        let all = Vec::from_iter([&self.position].into_iter().chain(points).map(|p| p.to_vec()));
        self.position = points[points.len() - 1].clone();
        self.add(Net::new(vec![all.len()], &all, None, self.span)?, letter)
    }

    pub(super) fn arc(&mut self, arc: Arc<B>, end: Point<B>) -> Result<()> {
        let mut radii = arc.radii.map(|radius| radius.abs());
        if end == self.position || radii.iter().any(Rational::is_zero) {
            return self.curve(&[end], 'A');
        } else if radii[0] != radii[1] {
            let cause = "an ellipse is exact only if it is turned by a multiple of 90 degrees";
            let turns = quarter_turns(&arc.rotation);
            radii.rotate_left(turns.ok_or_else(|| self.data.source.error(self.span, cause))? % 2);
        }
        let start = std::mem::replace(&mut self.position, end.clone());
        let middle = [0, 1].map(|i| (&start[i] + &end[i]) / 2);
        let half = [0, 1].map(|i| (&end[i] - &middle[i]) / &radii[i]);
        let turn = if arc.ascends { 1 } else { -1 };
        let bulge = [&half[1] * &radii[0] * turn, &half[0] * &radii[1] * -turn];
        // Radii that are too short grow until the arc is half an ellipse.
        let lambda = (&half[0] * &half[0] + &half[1] * &half[1]).min(1.into());
        let square = (Rational::from(1) - &lambda) / &lambda;
        let [outside, inside] = split_square(&(square.numerator() * square.denominator()).into());
        let sigma = Rational::new(outside.leading_coeff(), square.denominator().clone())?;
        let sigma = if arc.is_large { -sigma } else { sigma };

        let zero = || Rational::from(0);
        let mut rational = Vec::from_iter(
            (0..2).map(|i| vec![start[i].clone(), bulge[i].clone(), &end[i] / &lambda]),
        );
        rational.push(vec![1.into(), zero(), Rational::from(1) / lambda]);
        let with_root =
            [&middle[0] * &sigma, &middle[1] * &sigma, sigma].map(|c| vec![zero(), c, zero()]);
        let (letters, root) = if inside.is_zero() || inside == MPoly::one() {
            (Vec::new(), inside)
        } else {
            (vec![Letter::root(inside, &[])], MPoly::var(0))
        };
        let layers = vec![
            Layer { factor: MPoly::one(), columns: rational },
            Layer { factor: root, columns: with_root.to_vec() },
        ];
        self.add(Net { counts: vec![3], letters, layers, span: self.span }, 'A')
    }

    fn add(&mut self, mut net: Net<B>, letter: char) -> Result<()> {
        net.layers.iter_mut().for_each(|layer| self.transform.apply(&mut layer.columns));
        self.segments += 1;
        let name = format!("segment {} ({letter})", self.segments);
        self.data.add(name, &net, vec![unit_range()], &[])
    }
}
