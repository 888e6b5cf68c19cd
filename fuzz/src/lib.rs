//! What the fuzz targets share: structured inputs, and the comparison of backends.

use arbitrary::Arbitrary;
use luroth_poly_core::{Backend, Context, Integer, MPoly, Monomial, modular};

/// Calls a function that is generic over the backend on each one, and compares what they return.
#[macro_export]
macro_rules! on_each_backend {
    ($check:ident($input:expr)) => {{
        let _native: String = $check::<luroth_poly_native::Native>($input);
        #[cfg(feature = "flint")]
        assert_eq!(_native, $check::<luroth_poly_flint::Flint>($input), "the backends differ");
    }};
}

/// An integer, in forms that put the awkward ones a byte or two away.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Number {
    /// From -3 to 3, so that terms cancel and factors coincide.
    Tiny(i8),
    Small(i8),
    Word(i64),
    NearPowerOfTwo {
        exponent: u8,
        negative: bool,
        offset: i8,
    },
    /// A multiple of some of the first four modular primes, chosen by bits, plus a tiny number.
    Unlucky {
        primes: u8,
        times: i8,
        offset: i8,
    },
}

impl Number {
    pub fn value<B: Backend>(self) -> Integer<B> {
        match self {
            Self::Tiny(n) => i64::from(n % 4).into(),
            Self::Small(n) => i64::from(n).into(),
            Self::Word(n) => n.into(),
            Self::NearPowerOfTwo { exponent, negative, offset } => {
                (Integer::from(if negative { -1 } else { 1 }) << exponent.into())
                    + i64::from(offset)
            }
            Self::Unlucky { primes, times, offset } => {
                let chosen = (0..4).zip(modular::primes()).filter(|(i, _)| primes >> i & 1 == 1);
                let product: Integer<B> = chosen.map(|(_, p)| Integer::from_u64(p)).product();
                product * i64::from(times) + i64::from(offset / 64)
            }
        }
    }
}

/// A polynomial in up to four variables.
#[derive(Arbitrary, Clone, Debug)]
pub struct Terms(Vec<([u8; 4], Number)>);

impl Terms {
    /// The first `count` terms, with the exponent of variable `i` folded into `0..=degrees[i]`.
    pub fn value<B: Backend>(&self, degrees: &[u32], count: usize) -> MPoly<B> {
        MPoly::from_terms(self.0.iter().take(count).map(|(exponents, c)| {
            let folded =
                exponents.iter().zip(degrees).map(|(&e, degree)| u32::from(e) % (degree + 1));
            (Monomial::new(Vec::from_iter(folded)), c.value())
        }))
    }
}

/// A seed of bad luck, which makes small primes and degenerate random choices come first.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Luck(u8);

impl Luck {
    pub fn context(self) -> Context {
        Context::new().with_bad_luck(self.0.into())
    }
}

/// A map from the plane to space: a small one, after a change of the parameters.
#[derive(Arbitrary, Debug)]
pub struct Surface {
    change: Change,
    /// X, Y, Z and their denominator.
    forms: [Terms; 4],
}

/// What replaces the parameters u and v.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Change {
    Nothing,
    /// u + v² and v, which brings infinitely near base points.
    Shear,
    /// u and uv + 1.
    BlowUp,
    /// u + v and uv, which covers the surface twice.
    Symmetric,
    /// uv twice, so that the image is at most a curve.
    Collapse,
}

impl Surface {
    /// The numerators in the variables 0 and 1, and then their denominator, which may be zero.
    pub fn value<B: Backend>(&self) -> [MPoly<B>; 4] {
        let [u, v] = [0, 1].map(MPoly::<B>::var);
        let (degrees, change) = match self.change {
            Change::Nothing => ([2, 2], [u, v]),
            Change::Shear => ([1, 2], [u + v.pow(2), v]),
            Change::BlowUp => ([2, 1], [u.clone(), u * v + 1]),
            Change::Symmetric => ([2, 1], [&u + &v, u * v]),
            Change::Collapse => ([2, 1], [&u * &v, u * v]),
        };
        self.forms.each_ref().map(|terms| terms.value(&degrees, 3).compose(&change))
    }

    /// A divisor of the map's degree, if that is finite.
    pub fn sheets(&self) -> usize {
        if matches!(self.change, Change::Symmetric) { 2 } else { 1 }
    }
}
