use luroth_algebra::RationalFunction;
use luroth_poly_core::{Error, MPoly, Monomial, Rng};
use luroth_syntax::{Limits, Printer, Reader, Style, function};

use crate::B;

fn product(rng: &mut Rng) -> MPoly<B> {
    let factor = |_| {
        let (count, power) = (1 + rng.below(3), 1 + rng.below(2));
        let term =
            |_| (Monomial::new([2, 2, 1].map(|d| rng.below(d + 1) as u32)), rng.signed(12).into());
        MPoly::from_terms((0..count).map(term)).pow(power)
    };
    (0..2).map(factor).product()
}

#[test]
fn what_is_printed_reads_back() {
    let mut rng = Rng::new(1);
    for round in 0..200 {
        let names = [["x", "y", "z"], ["t1", "t2", "t10"], ["theta", "len", "x_1"]][round % 3];
        let Ok(value) = RationalFunction::new(&product(&mut rng), &product(&mut rng)) else {
            continue;
        };
        for style in [Style::Plain, Style::Factored, Style::Latex] {
            let text = Printer::new(style, &names).with_constants(1 + round % 4).function(&value);
            assert_eq!(function(&text, &names).as_ref(), Ok(&value), "{text}");
        }
    }
}

#[test]
fn no_text_panics_or_fails_internally() {
    let pieces = Vec::from_iter(
        "x|y|t|f|x2|xy|x_1|I|e|0|1|2|.5|1e3|½|²|⁻|+|-|*|/|^|(|)|(|)|[|]|{|}|,|;|:|=|:=|->|.| |\n|\\|_|θ|\
         sin|sqrt|Eq|poly|bezier|patch|weights|2x2|(1,2)|\\frac|\\right.|\\text{|%|//|x=|𝑥|₁"
            .split('|'),
    );
    let mut limits = Limits::default();
    limits.degree = 30;
    let readers =
        [&[][..], &["x", "y"]].map(|names| Reader::new().with_limits(limits).with_variables(names));
    let mut rng = Rng::new(2);
    let mut accepted = 0;
    for round in 0..40_000 {
        let text: String =
            (0..=rng.below(9)).map(|_| pieces[rng.below(pieces.len() as u64) as usize]).collect();
        let reader = &readers[round % 2];
        let errors = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            [
                reader.curve::<B>(&text).err(),
                reader.map::<B>(&text).err(),
                reader.system::<B>(&text).err(),
                reader.point::<B>(&text).err(),
            ]
        }));
        let errors = errors.unwrap_or_else(|_| panic!("{text:?}"));
        assert!(!errors.iter().any(|error| matches!(error, Some(Error::Internal(_)))), "{text:?}");
        accepted += usize::from(errors.contains(&None));
    }
    assert!(accepted > 1000);
}
