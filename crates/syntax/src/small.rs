//! Exact arithmetic on exponents, which gives up on numbers that no exponent could be.

use std::cmp::Ordering;

/// The greatest size of an exponent, and its greatest denominator, that are told apart.
const MAX_SIZE: i128 = 1 << 30;
const MAX_DENOMINATOR: i128 = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Small {
    /// In lowest terms, with a positive denominator.
    Fraction(i64, i64),
    Large,
    /// The denominator is large, or zero.
    Fine,
}

impl Small {
    pub(crate) fn integer(value: i64) -> Self {
        Self::new(value.into(), 1)
    }

    /// `digits * 10^exponent`.
    pub(crate) fn decimal(digits: i64, exponent: i64) -> Self {
        let power = u32::try_from(exponent.unsigned_abs()).ok().and_then(|n| 10i64.checked_pow(n));
        match power.map(i128::from) {
            Some(power) if exponent >= 0 => Self::new(i128::from(digits) * power, 1),
            Some(power) => Self::new(digits.into(), power),
            None if exponent > 0 => Self::Large,
            None => Self::Fine,
        }
    }

    fn new(above: i128, below: i128) -> Self {
        if below == 0 {
            return Self::Fine;
        }
        let (mut common, mut rest) = (above.abs(), below.abs());
        while rest != 0 {
            (common, rest) = (rest, common % rest);
        }
        match (above / common * below.signum(), below.abs() / common) {
            (above, below) if above.abs() / below > MAX_SIZE => Self::Large,
            (_, below) if below > MAX_DENOMINATOR => Self::Fine,
            (above, below) => Self::Fraction(above as i64, below as i64),
        }
    }

    /// A positive number other than 1 as a power of the least fraction above 1, if that is short.
    pub(crate) fn as_power(self) -> Option<([u16; 2], i32)> {
        let Self::Fraction(above @ 1.., below) = self else { return None };
        let (parts, sign) = match above.cmp(&below) {
            Ordering::Greater => ([above, below], 1),
            Ordering::Less => ([below, above], -1),
            Ordering::Equal => return None,
        };
        for index in (1..=parts[0].ilog2()).rev() {
            let roots = parts.map(|part| (part as f64).powf(1.0 / f64::from(index)).round() as i64);
            if roots.map(|root| root.checked_pow(index)) == parts.map(Some) {
                let [above, below] = roots.map(|root| u16::try_from(root).ok());
                return Some(([above?, below?], sign * index as i32));
            }
        }
        None
    }

    fn combine(self, other: Self, operation: fn([i128; 4]) -> Self) -> Self {
        match (self, other) {
            (Self::Fraction(a, b), Self::Fraction(c, d)) => operation([a, b, c, d].map(i128::from)),
            (Self::Large, _) | (_, Self::Large) => Self::Large,
            _ => Self::Fine,
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        self.combine(other, |[a, b, c, d]| Self::new(a * d + b * c, b * d))
    }

    pub(crate) fn times(self, other: Self) -> Self {
        self.combine(other, |[a, b, c, d]| Self::new(a * c, b * d))
    }

    pub(crate) fn pow(self, exponent: i64) -> Self {
        let mut square = match self {
            Self::Fraction(above, below) if exponent < 0 => Self::new(below.into(), above.into()),
            _ if exponent < 0 => Self::Fine,
            _ => self,
        };
        let (mut power, mut steps) = (Self::integer(1), exponent.unsigned_abs());
        while steps > 0 {
            if steps % 2 == 1 {
                power = power.times(square);
            }
            (square, steps) = (square.times(square), steps / 2);
        }
        power
    }
}
