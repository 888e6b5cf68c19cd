use luroth_poly_core::kernel::{MPolyVia, PolyKernel, Via, classical};
use luroth_poly_core::{Backend, Context, Integer, Integers, Result, ZPoly};
use luroth_poly_native::Native;

/// The native backend, but with resultants by the subresultant sequence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Textbook;

impl Backend for Textbook {
    const NAME: &'static str = "textbook";

    type Integer = <Native as Backend>::Integer;
    type PrimeField = <Native as Backend>::PrimeField;
    type Polys = Self;
    type Matrices = Via<Native>;
    type MPoly = MPolyVia<Native, Self>;
}

impl PolyKernel<Self> for Textbook {
    fn resultant(a: &ZPoly<Self>, b: &ZPoly<Self>) -> Integer<Self> {
        classical::resultant(&Integers::new(), a, b)
    }

    fn mul(a: &ZPoly<Self>, b: &ZPoly<Self>) -> ZPoly<Self> {
        Via::<Native>::mul(a, b)
    }

    fn div_exact(a: &ZPoly<Self>, b: &ZPoly<Self>) -> Option<ZPoly<Self>> {
        Via::<Native>::div_exact(a, b)
    }

    fn translate(a: &ZPoly<Self>, c: &Integer<Self>) -> ZPoly<Self> {
        Via::<Native>::translate(a, c)
    }

    fn gcd(a: &ZPoly<Self>, b: &ZPoly<Self>) -> ZPoly<Self> {
        Via::<Native>::gcd(a, b)
    }

    fn factor(a: &ZPoly<Self>, context: &Context) -> Result<Vec<ZPoly<Self>>> {
        Via::<Native>::factor(a, context)
    }
}

luroth_poly_conformance::conformance_tests!(Textbook);
