//! The attribute `transform`. It is applied where its matrix is rational, and else refused.

use luroth_poly_core::{Backend, Rational};

use super::numbers::Numbers;
use crate::error::Result;
use crate::read::cad::{Data, bits, span_in};

/// The cosine and the sine of each number of quarter turns.
const QUARTER_TURNS: [[i64; 2]; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// The two upper rows of an affine map's matrix.
#[derive(Clone)]
pub(super) struct Transform<B: Backend>([[Rational<B>; 3]; 2]);

impl<B: Backend> Transform<B> {
    pub(super) fn identity() -> Self {
        Self::linear([1, 0, 0, 1].map(Rational::from))
    }

    /// From the entries column by column, as SVG lists them.
    fn linear([a, b, c, d]: [Rational<B>; 4]) -> Self {
        Self([[a, c, 0.into()], [b, d, 0.into()]])
    }

    fn moved(mut self, x: Rational<B>, y: Rational<B>) -> Self {
        (self.0[0][2], self.0[1][2]) = (x, y);
        self
    }

    fn image(&self, [x, y, w]: [&Rational<B>; 3]) -> [Rational<B>; 2] {
        self.0.each_ref().map(|[a, b, c]| a * x + b * y + c * w)
    }

    /// Moves homogeneous points, which are given as the columns x, y and w.
    pub(super) fn apply(&self, columns: &mut [Vec<Rational<B>>]) {
        for i in 0..columns[0].len() {
            [columns[0][i], columns[1][i]] = self.image([0, 1, 2].map(|axis| &columns[axis][i]));
        }
    }

    fn after(&self, Self([xs, ys]): &Self) -> Self {
        let columns = [0, 1, 2].map(|j| self.image([&xs[j], &ys[j], &i64::from(j == 2).into()]));
        Self([0, 1].map(|i| columns.each_ref().map(|column| column[i].clone())))
    }

    fn named(name: &str, values: &[Rational<B>]) -> Result<Self, &'static str> {
        let (zero, one) = (|| Rational::from(0), || Rational::from(1));
        let or = |i: usize, default: Rational<B>| values.get(i).cloned().unwrap_or(default);
        let value = |i: usize| or(i, zero());
        Ok(match (name, values.len()) {
            ("matrix", 6) => Self::linear([0, 1, 2, 3].map(value)).moved(value(4), value(5)),
            ("translate", 1 | 2) => Self::identity().moved(value(0), value(1)),
            ("scale", 1 | 2) => Self::linear([value(0), zero(), zero(), or(1, value(0))]),
            ("rotate", 1 | 3) => {
                let cause =
                    "a rotation is exact only by a multiple of 90 degrees; write a matrix(…)";
                let [cos, sin] = QUARTER_TURNS[quarter_turns(&values[0]).ok_or(cause)?];
                let turn = Self::linear([cos, sin, -sin, cos].map(Rational::from));
                turn.moved(value(1), value(2)).after(&Self::identity().moved(-value(1), -value(2)))
            }
            ("skewX" | "skewY", 1) => {
                let cause = "a skew is exact only by 45 degrees; write a matrix(…)";
                let eighths = quarter_turns(&(&values[0] * 2)).filter(|&eighths| eighths != 2);
                let slope = Rational::from(QUARTER_TURNS[eighths.ok_or(cause)?][1]);
                let [below, above] =
                    if name == "skewX" { [zero(), slope] } else { [slope, zero()] };
                Self::linear([one(), below, above, one()])
            }
            _ => return Err("this is no transform of SVG, or has the wrong number of values"),
        })
    }
}

/// An angle in degrees as 0 to 3 quarter turns, if it is a whole number of them.
pub(super) fn quarter_turns<B: Backend>(degrees: &Rational<B>) -> Option<usize> {
    (0..4).find(|&turns| ((degrees - 90 * turns as i64) / 360).denominator().is_one())
}

impl<B: Backend> Data<'_, B> {
    /// The transform of an element with this attribute, inside one with the `outer` transform.
    pub(super) fn transformed(
        &mut self,
        mut outer: Transform<B>,
        list: &str,
    ) -> Result<Transform<B>> {
        let mut rest = Numbers(list);
        while rest.peek().is_some() && rest.0.trim() != "none" {
            let call = rest
                .0
                .split_once(')')
                .and_then(|(call, after)| Some((call.split_once('(')?, after)));
            let ((name, inside), after) =
                call.ok_or_else(|| rest.error(self, "expected a transform"))?;
            let (mut numbers, mut values) = (Numbers(inside), Vec::new());
            while numbers.peek().is_some() {
                values.push(numbers.number(self)?);
            }
            let span = span_in(self.text(), name);
            let step = Transform::named(name.trim(), &values);
            outer = outer.after(&step.map_err(|cause| self.source.error(span, cause))?);
            self.charge(outer.0.iter().flatten().map(bits).sum::<f64>() / 8.0, span)?;
            rest = Numbers(after);
        }
        Ok(outer)
    }
}
