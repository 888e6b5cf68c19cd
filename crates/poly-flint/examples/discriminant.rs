//! Times the discriminant of a rational curve on one thread: FLINT's own subresultant sequence,
//! and the multi-modular resultant on each backend. The argument is the degree.

// FLINT's routine is not part of the safe layer, as it is never the fast one.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::mem::MaybeUninit;
use std::time::{Duration, Instant};

use flint3_sys as sys;
use luroth_poly_conformance::Generator;
use luroth_poly_core::{Backend, Context, MPoly, Result};
use luroth_poly_flint::Flint;
use luroth_poly_native::Native;

fn curve<B: Backend>(degree: usize) -> Result<MPoly<B>> {
    let mut random = Generator::new(degree as u64);
    let [x, y, z] = [(); 3].map(|()| MPoly::from_univariate(&random.poly(degree, 4), 2));
    (MPoly::var(0) * &z - x).resultant(&(MPoly::var(1) * &z - y), 2, &Context::new())
}

fn multi_modular<B: Backend>(degree: usize) -> Result<Duration> {
    let (f, start) = (curve::<B>(degree)?, Instant::now());
    f.discriminant(1, &Context::new())?;
    Ok(start.elapsed())
}

fn subresultant_sequence(f: &MPoly<Flint>) -> Duration {
    let texts = [f, &f.derivative(1)]
        .map(|poly| CString::new(format!("{poly:?}").replace("+ -", "- ")).expect("no NUL"));
    let mut names = [c"x0".as_ptr(), c"x1".as_ptr()];
    let (mut ring, mut polys) = (MaybeUninit::uninit(), [const { MaybeUninit::uninit() }; 3]);
    let (ring, [a, b, resultant]) =
        (ring.as_mut_ptr(), polys.each_mut().map(MaybeUninit::as_mut_ptr));
    // SAFETY: each object is initialised before its use and cleared after it, and the ring has as
    // many variables as there are names.
    unsafe {
        sys::fmpz_mpoly_ctx_init(ring, 2, sys::ordering_t_ORD_LEX);
        [a, b, resultant].into_iter().for_each(|poly| sys::fmpz_mpoly_init(poly, ring));
        for (poly, text) in [a, b].into_iter().zip(&texts) {
            assert_eq!(
                sys::fmpz_mpoly_set_str_pretty(poly, text.as_ptr(), names.as_mut_ptr(), ring),
                0
            );
        }
        let start = Instant::now();
        assert_eq!(sys::fmpz_mpoly_resultant(resultant, a, b, 1, ring), 1);
        let elapsed = start.elapsed();
        [a, b, resultant].into_iter().for_each(|poly| sys::fmpz_mpoly_clear(poly, ring));
        sys::fmpz_mpoly_ctx_clear(ring);
        elapsed
    }
}

fn main() -> Result<()> {
    let degree = std::env::args().nth(1).and_then(|text| text.parse().ok()).unwrap_or(12);
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("the first pool");
    println!("multi-modular, native: {:.1?}", multi_modular::<Native>(degree)?);
    println!("multi-modular, FLINT:  {:.1?}", multi_modular::<Flint>(degree)?);
    println!("fmpz_mpoly_resultant:  {:.1?}", subresultant_sequence(&curve(degree)?));
    Ok(())
}
