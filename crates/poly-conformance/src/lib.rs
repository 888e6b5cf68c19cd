#![doc = include_str!("../README.md")]

pub mod families;
mod generator;
pub mod laws;
pub mod oracle;

pub use generator::Generator;

/// Declares a module `conformance` with a `#[test]` for each of the [`laws`] on this backend.
#[macro_export]
macro_rules! conformance_tests {
    ($backend:ty) => {
        #[cfg(test)]
        type ConformanceBackend = $backend;

        #[cfg(test)]
        mod conformance {
            $crate::conformance_tests!(@laws elimination:
                subresultants_are_determinants bivariate small_resultants large_resultants limits);
            $crate::conformance_tests!(@laws integers:
                agree_with_the_machine ring_and_division conversions number_theory rationals);
            $crate::conformance_tests!(@laws luck:
                ordinary bad fingerprints);
            $crate::conformance_tests!(@laws matrices:
                products_and_determinants rational_echelon short_echelon_forms modular_echelon lll);
            $crate::conformance_tests!(@laws modular:
                primes chinese_remainders reconstruction);
            $crate::conformance_tests!(@laws evaluation:
                branch_points linear_determinants vanishing);
            $crate::conformance_tests!(@laws mpolys:
                terms arithmetic exact_quotients substitution gcd factors hard_factors);
            $crate::conformance_tests!(@laws polys:
                arithmetic gcd resultants factors hard_factors over_the_rationals);
            $crate::conformance_tests!(@laws prime_fields:
                elements vectors poly_arithmetic euclid long_polys interpolation factors_and_roots);
            $crate::conformance_tests!(@laws real_roots:
                known_roots sturm_counts crowded_roots refinement values);
        }
    };
    (@laws $module:ident: $($law:ident)*) => {
        mod $module {
            $(
                #[test]
                fn $law() {
                    $crate::laws::$module::$law::<super::super::ConformanceBackend>();
                }
            )*
        }
    };
}
