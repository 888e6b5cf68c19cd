//! Seeded inputs: an answer is picked, and the question derived from it.

use luroth_poly_conformance::Generator;
use luroth_poly_core::{Backend, Context, MPoly, ZPoly};

/// The X, Y and Z of a random rational plane curve, with coefficients of this many bits.
pub fn curve_forms<B: Backend>(degree: usize, bits: u64) -> [ZPoly<B>; 3] {
    let mut random = Generator::new(degree as u64);
    [(); 3].map(|()| random.poly(degree, bits))
}

/// The equation in the variables 0 and 1 of the curve of [`curve_forms`]. All its singular points
/// are conjugate nodes.
pub fn rational_curve<B: Backend>(degree: usize, bits: u64) -> MPoly<B> {
    let [x, y, z] = curve_forms(degree, bits).map(|form| MPoly::from_univariate(&form, 2));
    let resultant =
        (MPoly::var(0) * &z - x).resultant(&(MPoly::var(1) * &z - y), 2, &Context::new());
    resultant.expect("nothing cancels it").primitive()
}
