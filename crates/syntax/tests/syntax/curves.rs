use luroth_poly_core::{Result, ZPoly};
use luroth_syntax::{Curve, Printer, Reader, Style};

use crate::{B, assert_refused};

fn read(text: &str) -> Result<Curve<B>> {
    Reader::new().curve(text)
}

fn equation(curve: Result<Curve<B>>) -> String {
    let printed = |curve: Curve<B>| {
        Printer::new(Style::Plain, &curve.names()).with_constants(2).up_to_sign(&curve.polynomial)
    };
    curve.map_or_else(|error| error.to_string(), printed)
}

#[test]
fn every_notation_gives_the_folium() {
    for text in [
        "x^3 + y^3 = 3xy",
        "x**3 + y ** 3 - 3*x*y",
        "In[1]:= f[x_, y_] := x^3 + y^3 - 3 x y (* folium *)",
        "Out[12]= x^3 - 3 x y + y^3 == 0",
        "> f := x^3+y^3-3*\n> x*y:",
        "poly f = x3+y3-3xy; // nodal",
        "sage: f = x^3 + y^3 - 3*x*y",
        ">>> Eq(x**3 + y**3,\n...    3*x*y)",
        "(%i1) f: x^3 + y^3 - 3*x*y$",
        "f(x, y) = x^3 + y^3 - 3xy = 0",
        "C: x^3 + y^3 = 3xy.",
        "x³ + y³ − 3·x·y = 0",
        "𝑥³\u{a0}+\u{2009}𝑦³ – 3𝑥\u{2062}𝑦",
        r"$$x^{3}+y^{3}=\frac{6}{2}\,x\cdot y$$",
        r"\[ \left(x+y\right)\left(x^2-xy+y^2\right) = \frac62 xy \]",
        r"{\displaystyle x^{3}+y^{3}-3xy=0.}",
        "\\begin{equation} % folium\n x^3 + y^3 \\\\ &- 3xy = 0 \\label{eq:1}\n\\end{equation}",
        "# folium\r\n\r\nx^3 + y^3\r\n  - 3*x*y /* nodal */\r\n",
        "x.^3 + y.^3 - 3.*x.*y",
        "0.5x^3 + 5e-1y^3 = 1.5*^0 x y",
        "1/3x^3 + ⅓y^3 - x y",
        "10\\\n00*x^3 + 1000*y^3 - 3000*x*y",
        "x^2 y^-1 + y^2/x = 3",
        "x^3 + y^3 - 3xyz",
        "Poly(x**3 - 3*x*y + y**3, x, y, domain='ZZ')",
        "Eq(Rational(1, 3)*x**3 + y**Integer(3)/Integer(3), Poly(x*y, x, y))",
        "f := (x, y) -> x^3 + y^3 - 3*x*y;",
        "x^3 + y^3 -- 3*-x*y\n -- the folium",
        "x^(1+2) + y^(6/2) + 3*-x*y",
    ] {
        assert_eq!(equation(read(text)), "x^3 + y^3 - 3*x*y", "{text}");
    }
}

#[test]
fn variables_are_found_and_placed() {
    for (text, variables, expected) in [
        ("x = 3", ["x", "y"], "x - 3"),
        ("y = 3", ["x", "y"], "y - 3"),
        ("v^2 = u^3", ["u", "v"], "u^3 - v^2"),
        ("y = t^2", ["t", "y"], "t^2 - y"),
        ("x1^2 + x2^2 = 1", ["x1", "x2"], "x1^2 + x2^2 - 1"),
        ("x_{1}x₂ = 1", ["x_1", "x_2"], "x_1*x_2 - 1"),
        ("x(1)^2 = x[2]", ["x_1", "x_2"], "x_1^2 - x_2"),
        (r"α^2 = \beta", ["alpha", "beta"], "alpha^2 - beta"),
        ("xx^2 + yy^2 = 1", ["xx", "yy"], "xx^2 + yy^2 - 1"),
        ("y2-x3-x", ["x", "y"], "x^3 - y^2 + x"),
        ("(x2+y^2)^2-5x2y2", ["x", "y"], "x^4 - 3*x^2*y^2 + y^4"),
        ("y2-x3-x2", ["x", "y"], "x^3 + x^2 - y^2"),
        ("xy^2 = 1", ["x", "y"], "x*y^2 - 1"),
        ("y = 1/(1 + x^2)", ["x", "y"], "x^2*y + y - 1"),
        ("y(x) = x^2", ["x", "y"], "x^2 - y"),
        ("p = q^2", ["p", "q"], "q^2 - p"),
    ] {
        assert_eq!(equation(read(text)), expected, "{text}");
        assert_eq!(read(text).unwrap().variables, variables, "{text}");
    }
}

#[test]
fn declared_variables_settle_a_reading() {
    let with = |names: &[&str], text| Reader::new().with_variables(names).curve::<B>(text);
    assert_eq!(equation(with(&["x", "y"], "x2 + y2 - 1")), "x^2 + y^2 - 1");
    assert_eq!(equation(with(&["x2", "y2"], "x2 + y2 - 1")), "x2 + y2 - 1");
    assert_eq!(equation(with(&["y", "x"], "x + y^2 + x^2")), "y^2 + x^2 + x");
    assert_eq!(equation(with(&["cost", "I"], "cost I = 1")), "cost*I - 1");
    assert_refused("", with(&["x", "y"], "x + r"), "`r` is not among the variables x, y");
    assert_refused("", with(&["x", "y"], "z = x^2 + y^2"), "`z` is not among");
}

#[test]
fn two_readings_and_mistakes_are_refused() {
    for (text, cause) in [
        ("x2 + y2 - 1", "--vars x,y or --vars x2,y2"),
        ("x^2 + y2 - 1", "y^2 or a name"),
        ("x/2y - 1", "fraction bar"),
        ("1/xy - 1", "fraction bar"),
        ("1,5x^2 + y^2 - 1", "decimal comma"),
        ("x + y^2,5", "a second"),
        ("y^2 = ax + x", "one name or a product"),
        ("xxy = 1", "one name or a product"),
        ("y^2 = x^3 + 7   (1)", "expected an operator"),
        ("ring r = 7,(x,y),dp; poly f = x+y;", "finite field"),
        ("R.<x,y> = QQ[]", "no formula follows"),
        ("x3 + y3 + z3", "or a name"),
        ("x^2^3 + y", "power of a power"),
        (r"2\frac{1}{2} x + y", "expected an operator"),
        ("1 000 x + y", "expected an operator"),
        ("y + x^2//2", "may be an operator"),
        ("y + x + 50%", "may be an operator"),
        ("2e-3*x + e", "variable `e`"),
        ("f = x^2 - 1", "name of the polynomial"),
        ("x^2 + y^2 - 1\nx - y", "a second"),
        ("exp(x) + y", "not algebraic"),
        ("log(x) + y", "`log` is not an algebraic function"),
        ("f(x) + 1", "unknown function `f`"),
        ("foo(x + 1) + 1", "unknown function `foo`"),
        ("x^2 = 1 hyperbola", "unexpected word"),
        ("y = sin x", "not algebraic"),
        ("y = pi x", "not algebraic"),
        ("x^2.0000000000000000001 + y", "must be an integer"),
        ("x^2 + y^2 + z^2 = 1", "equation of a surface"),
        ("x^y", "must be a number"),
        ("x/(y - y)", "division by zero"),
        ("x^2 + y^2 = r^2 + 1", "if r is a symbolic constant"),
        ("x^2 + y^3 + z + w", "symbolic constants"),
        ("x^2 + y^2 < 1", "inequalities"),
        ("x + 0.333... y", "unexpected"),
        ("(x + y]", "expected `)`"),
        ("x - x", "0 = 0"),
        ("5", "constant"),
        (" # nothing", "empty"),
    ] {
        assert_refused(text, read(text), cause);
    }
}

#[test]
fn an_error_points_at_its_place() {
    let expected = "expected a number, a variable or a bracket\n  2 | y² + * x\n    |      ^";
    assert_eq!(equation(read("x +\ny² + * x")), expected);
    let long = format!("{}?{}", "x + ".repeat(1000), " + y".repeat(1000));
    assert!(equation(read(&long)).len() < 200);
}

#[test]
fn a_form_reports_the_line_at_infinity() {
    let curve = read("z^2 (x y - z^2)").unwrap();
    assert_eq!((curve.homogenizing.as_deref(), curve.lines_at_infinity), (Some("z"), 2));
    assert_eq!(curve.notes.len(), 2);
    assert_eq!(equation(Ok(curve)), "x*y - 1");
}

#[test]
fn square_roots_become_independent_constants() {
    for (text, expected) in [
        ("y = sqrt(8) x + 2^(1/2)", "2*sqrt(2)*x - y + sqrt(2)"),
        (r"y = √2 x^2 + \sqrt{3} x + Sqrt[6]", "sqrt(2)*x^2 + sqrt(3)*x - y + sqrt(2)*sqrt(3)"),
        ("y = I x + sqrt(-2) + sqrt(2)", "I*x - y - I*sqrt(-2) + sqrt(-2)"),
        (r"y = 2^(1/3) x + \sqrt[3]{-4}", "cbrt(2)*x - y - cbrt(2)^2"),
        ("y = root(32, 5) x + 8^(2/3) + cos(pi/3)", "4*x - 2*y + 9"),
        ("y = sqrt(9/4) x", "3*x - 2*y"),
        ("(x + I y)(x - I y) = 1", "x^2 + y^2 - 1"),
        ("y = 1/(x - sqrt(2))", "x*y - sqrt(2)*y - 1"),
    ] {
        assert_eq!(equation(read(text)), expected, "{text}");
    }
    assert_refused("", read("y (x^2 - 2)/(x - sqrt(2))"), "may cancel");
    assert!(read("y + x/(I^2 + 1)").is_err());
}

#[test]
fn the_generator_of_a_field_is_a_constant() {
    let over = |field, text| Reader::new().with_field(field).curve::<B>(text);
    let curve = over("a^3 = 2", "y^2 = ax + a^4 x + a^3").unwrap();
    assert_eq!(curve.constants[0].minimal_polynomial, ZPoly::from_ints(&[-2, 0, 0, 1]));
    assert_eq!(equation(Ok(curve)), "y^2 - 3*a*x - 2");
    assert_eq!(equation(over("a^2 - 2", "x^2 + a y z")), "x^2 + a*y");
    assert_eq!(equation(over("w^2 + w + 1", "u^2 = w^2 v")), "u^2 + (w + 1)*v");
    assert_eq!(equation(over("i^2 + 1", "y = i x")), "i*x - y");
    assert_eq!(equation(over("I^2 + 1", "y = I x")), "I*x - y");
    assert_eq!(over("a^2 - 2", "u + v").unwrap().names(), ["u", "v", "a"]);
    for field in ["GF(2)", "ZZ/101", "F_7", "32003"] {
        assert_refused(field, over(field, "x + y"), "finite field");
    }
    assert_refused("", over("a^2 - 4", "x + a y"), "irreducible");
}

#[test]
fn lookalikes_of_a_curve_are_refused() {
    for (text, cause) in [
        ("Poly(x*y + 1, x, y, modulus=7)", "finite field"),
        ("Poly(x*y + a**2, x, y, domain='ZZ[a]')", "domain"),
        ("x^2 + y^2 = 0.(3)", "repeating"),
        ("x -> x^2 + 1", "unexpected"),
    ] {
        assert_refused(text, read(text), cause);
    }
    let text = "x^2 + y^2 = 1";
    assert_refused(text, Reader::new().with_field("x^2 - 2").curve::<B>(text), "another letter");
}
