use luroth_syntax::{Printer, Style, function, polynomial};

use crate::B;

#[test]
fn each_style_has_its_form() {
    let names = ["x", "y"];
    for (text, plain, factored, latex) in [
        ("0", "0", "0", "0"),
        ("-3/4", "-3/4", "-3/4", r"-\frac{3}{4}"),
        ("1 + y^2 - x y + x", "-x*y + y^2 + x + 1", "-x*y + y^2 + x + 1", "-x y + y^{2} + x + 1"),
        ("x/(2y)", "x/(2*y)", "x/(2*y)", r"\frac{x}{2 y}"),
        ("1/(y - x^2)", "-1/(x^2 - y)", "-1/(x^2 - y)", r"-\frac{1}{x^{2} - y}"),
        ("(x^2 - 1)/y^2", "(x^2 - 1)/y^2", "(x^2 - 1)/y^2", r"\frac{x^{2} - 1}{y^{2}}"),
        (
            "2x(y - x)/(1 - x)^3",
            "(2*x^2 - 2*x*y)/(x^3 - 3*x^2 + 3*x - 1)",
            "2*x*(x - y)/(x - 1)^3",
            r"\frac{2 x \left(x - y\right)}{\left(x - 1\right)^{3}}",
        ),
    ] {
        let value = function::<B>(text, &names).unwrap();
        let printed = [Style::Plain, Style::Factored, Style::Latex]
            .map(|style| Printer::new(style, &names).function(&value));
        assert_eq!(printed, [plain, factored, latex]);
    }
}

#[test]
fn constants_gather_in_the_coefficients() {
    let poly = polynomial::<B>("t^2 - 2 a t^2 + a^3 t + a + 1", &["t", "a"]).unwrap();
    let printer = Printer::new(Style::Plain, &["t", "a"]).with_constants(1);
    assert_eq!(printer.polynomial(&poly), "-(2*a - 1)*t^2 + a^3*t + a + 1");
}

#[test]
fn names_are_typeset() {
    let printer = Printer::new(Style::Latex, &["x12", "theta_1", "cost", "sqrt(-3)"]);
    assert_eq!(
        [0, 1, 2, 3].map(|var| printer.name(var)),
        ["x_{12}", r"\theta_{1}", r"\mathit{cost}", r"\sqrt{-3}"]
    );
}

#[test]
fn unusual_names_read_back_from_latex() {
    let names = ["v_max_2", "x1", "x_1", "ab1c", "exp1", "and", "p2_3"];
    for name in names {
        let value = function::<B>(name, &names).unwrap();
        let text = Printer::new(Style::Latex, &names).function(&value);
        assert_eq!(function(&text, &names), Ok(value), "{text}");
    }
}
