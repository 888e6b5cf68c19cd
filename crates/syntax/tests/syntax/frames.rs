//! What surrounds a formula in other systems.

use luroth_syntax::{Reader, polynomial};

use crate::maps::printed;
use crate::{B, assert_refused};

#[test]
fn every_session_gives_the_node() {
    let node = Reader::new().curve::<B>("2y^2 = 2x^3 + x^2").unwrap().polynomial;
    for text in [
        "ring r = 0,(x,y),dp; poly f = 2y2-2x3-x2;",
        "LIB \"normal.lib\";\nring r = 0,(x,y,z),dp;\nideal I = 2y2z-2x3-x2z;\ngenus(I);",
        "sage: A.<x,y> = AffineSpace(QQ, 2)\nsage: C = Curve([2*y^2 - 2*x^3 - x^2], A)\nsage: C.genus()",
        "R.<x,y,t> = PolynomialRing(QQ, 3, order='lex'); g = x^3 + x^2/2; X = Curve(y^2 - g)",
        "R = PolynomialRing(QQ, 'x,y'); x, y = R.gens(); J = R.ideal([y^2 - x^3 - x^2/2])",
        "Q := Rationals(); A<x,y> := AffineSpace(Q, 2); C := Curve(A, 2*y^2 - 2*x^3 - x^2);",
        "i1 : R = QQ[x,y]\ni2 : I = ideal(2*y^2 - 2*x^3 - x^2)",
        "using Oscar\nR, (x, y) = polynomial_ring(QQ, [:x, :y])\nC = plane_curve(y^2 - x^3 - 1//2*x^2)",
        "from sympy import *\nx, y = symbols('x y')\nf = y**2 - x**3 - x**2/2",
        "f = lambda x, y: y**2 - x**3 - x**2/2",
        "def f(x, y):\n    return y**2 - x**3 - x**2/2",
        "with(algcurves): f := y^2 - x^3 - x^2/2; genus(f, x, y);",
        "ContourPlot[y^2 == x^3 + x^2/2, {x, -1, 1}, {y, -1, 1}]",
    ] {
        let curve =
            Reader::new().curve::<B>(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(curve.polynomial, node, "{text}");
    }
}

#[test]
fn every_session_gives_the_system() {
    let expected =
        ["x^2 - 2*y", "2*x*y - 1"].map(|text| polynomial::<B>(text, &["x", "y"]).unwrap());
    for text in [
        "x,y\n0\nx^2-2*y,\n2*x*y-1\n",
        "P<x,y> := PolynomialRing(Rationals(), 2); I := ideal<P | x^2 - 2*y, 2*x*y - 1>;",
        "R = QQ[x..y, MonomialOrder => Lex]; I = ideal(x^2 - 2*y, 2*x*y - 1)",
        "I = ideal(R, [x^2 - 2y, x*y - 1//2])",
        "QQMPolyRingElem[x^2 - 2*y, x*y - 1//2]",
        "Polynomial{true, Int}[x^2 - 2y, 2x*y - 1]",
        "2-element Vector{QQMPolyRingElem}:\n x^2 - 2*y\n 2*x*y - 1",
        "@var x y\nF = System([x^2 - 2y, 2x*y - 1])",
        "eq1: x^2 = 2*y; eq2: 2*x*y = 1",
        "(1) x^2 = 2y\n(2) 2xy = 1",
        "1. x^2 = 2y\n2. 2xy = 1",
        "x^2 = 2y,  (1)\n2xy = 1.5 - 0.5  (2)",
        "f1 = x^2 - 2y, f2 = 2xy - 1",
        "f = x^2 - 2y\ng = 2xy - 1\nh = x\nI = ideal(f, g)\nI.groebner_basis()",
    ] {
        let system =
            Reader::new().system::<B>(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (system.variables.join(","), &system.polynomials[..]),
            ("x,y".into(), &expected[..]),
            "{text}"
        );
    }
}

#[test]
fn every_vector_gives_the_twisted_cubic() {
    for text in [
        "r(t) = t i - t^2 j + 2t^3 k",
        "ti - t^2j + t^3k + t^3*k",
        r"\vec{r}(t) = t\,\hat{\imath} - t^2\hat{\mathbf{j}} + 2t^3\,\mathbf{k}",
        "r = i t - j*t^2 + k (2t^3)",
        "r(t) = <t, -t^2, 2t^3>",
        r"\left\langle t, -t^2, 2t^3 \right\rangle",
        r"\displaylines{x = t \cr y = -t^2 \cr z = 2t^3}",
        "lambda t: np.array([t, -t**2, 2*t**3])",
        "x: t; y: -t^2; z: 2*t^3",
        "R.<x,y,z,t> = QQ[]\n(t, -t^2, 2*t^3)",
    ] {
        assert_eq!(printed(text), "x = t, y = -t^2, z = 2*t^3", "{text}");
    }
    assert_eq!(printed("r(t) = k + t i"), "x = t, y = 0, z = 1");
    assert_eq!(printed("i*j + k"), "x = i*j + k");
}

#[test]
fn a_ring_settles_the_names() {
    let reader = Reader::new().with_constants(&[""; 0]);
    let names = |text| reader.curve::<B>(text).unwrap().names().join(" ");
    assert_eq!(names("ring r = 0,(v,u),dp; u2 + v2 - 1"), "v u");
    assert_eq!(names("R.<x2,y2> = QQ[]; x2 + y2 - 1"), "x2 y2");
    assert_eq!(names("ring r = (0,z),(x,y),dp; x2 + y2 - z"), "x y z");
    assert_eq!(names("lambda p, q: p**2 + x*q"), "p q x");
    let system = reader.system::<B>("ring r = 0,(z(1..3)),lp; ideal I = z(2);").unwrap();
    assert_eq!(system.variables, ["z_1", "z_2", "z_3"]);
    for text in [
        "ring r = (0,a),(x,y),dp; minpoly = a2-2; poly f = y-a^3*x;",
        "K.<a> = NumberField(x^2 - 2)\nR.<x,y> = K[]\nf = y - a^3*x",
        "K.<a> = QuadraticField(2); y - a^3*x",
    ] {
        let expected = polynomial("2*a*x - y", &["x", "y", "a"]).unwrap();
        assert_eq!(Reader::new().curve::<B>(text).unwrap().polynomial, expected, "{text}");
    }
}

#[test]
fn a_finite_field_is_refused_as_such() {
    for text in [
        "x,y\n251\nx^2-2,\ny-x",
        "ring r; poly f = x;",
        "ring r = (7,a),(x,y),dp; x",
        "R.<x,y> = GF(2)[]\nx + y",
        "K := FiniteField(5); P<x> := PolynomialRing(K); x",
        "R = ZZ/101[x,y]; ideal(x)",
        "x^2 + y^2 = 1 (mod 7)",
        "Poly(x + y, x, y, domain='GF(7)')",
    ] {
        assert_refused(text, Reader::new().system::<B>(text), "finite field");
    }
}
