//! Hides a small parametrization behind a large Möbius map, and finds it again.

use luroth_algebra::{Mobius, reduce_forms};
use luroth_poly_core::{Context, Integers, Result, ZPoly};
use luroth_poly_native::Native;

fn main() -> Result<()> {
    let folium = [&[0, 3][..], &[0, 0, 3], &[1, 0, 0, 1]].map(ZPoly::<Native>::from_ints);
    let ring = Integers::new();
    let bloated =
        Mobius::of_ints(&ring, [[31_415, 92_653], [58_979, 32_384]]).substitute(&ring, &folium);
    println!("bloated: {bloated:?}");
    println!("reduced: {:?}", reduce_forms(&bloated, &Context::new())?.forms);
    Ok(())
}
