"""Against Sage itself. `scripts/sage` installs it and runs these."""

import pickle

import pytest
import sage.all__sagemath_schemes
import sage.all__sagemath_symbolics
from sage.all__sagemath_symbolics import (
    AA,
    GF,
    QQ,
    RDF,
    RR,
    SR,
    ZZ,
    I,
    Infinity,
    NumberField,
    PolynomialRing,
    QQbar,
    QuadraticField,
    cos,
    matrix,
    sin,
    sqrt,
    vector,
)

import luroth

R, (x, y) = PolynomialRing(QQ, "x,y").objgens()
t = PolynomialRing(QQ, "t").gen()
w = PolynomialRing(QQ, "w").gen()


def at(curve, found):
    return curve(*(found.get(v, v) for v in curve.parent().gens()))


def test_polynomials_come_back_in_their_rings():
    folium = x**3 + y**3 - 3 * x * y
    answer = pickle.loads(pickle.dumps(luroth.parametrize(folium)))
    assert answer.sage() == {x: 3 * t / (t**3 + 1), y: 3 * t**2 / (t**3 + 1)}
    assert folium.subs(answer.sage()) == 0
    (implicit,) = luroth.implicitize(answer.sage()).sage()
    assert implicit == folium
    assert implicit.parent() is R


@pytest.mark.parametrize("base", [ZZ, QQ, RR, RDF, AA, QQbar, SR])
def test_coefficient_rings(base):
    p, q = PolynomialRing(base, "x,y").gens()
    assert str(luroth.genus(q**2 - 2 * p**3 - 1).input.equation) == "2*x^3 - y^2 + 1"


def test_algebraic_numbers():
    p, q = PolynomialRing(QQbar, "x,y").gens()
    for number in [QQbar(-2).sqrt(), max((w**3 - w - 1).roots(AA, multiplicities=False))]:
        point = luroth.parametrize(q - number * p**2)(1)
        assert point == pytest.approx((1, complex(number)))


def test_constants_in_the_ring():
    p, q, a = PolynomialRing(QQ, "x,y,a").gens()
    folium = p**3 + q**3 - 3 * a * p * q
    assert folium.subs(luroth.parametrize(folium, p, q).sage()) == 0


@pytest.mark.parametrize("base", [QQ["z"], QQ["z"].fraction_field(), QQ["z,k"].fraction_field()])
def test_constants_in_the_base_ring(base):
    p, q = PolynomialRing(base, "x,y").gens()
    circle = p**2 + q**2 - base.gen() ** 2
    answer = luroth.parametrize(circle)
    assert answer.input.symbolic_constants == ["z"]
    assert at(circle, answer.sage()) == 0


@pytest.mark.parametrize("curve", [x**2 + y**2 - 3, x**2 + y**2 + 1, x**3 - 2 * y**3])
def test_a_number_field_is_made(curve):
    assert at(curve, luroth.parametrize(curve).sage()) == 0


@pytest.mark.parametrize(
    "field",
    [QuadraticField(2), I.parent(), NumberField(w**3 - 2, "rho"), NumberField(w**3 - w - 1, "gen")],
)
def test_the_inputs_number_field_is_kept(field):
    p, q = PolynomialRing(field, "x,y").gens()
    c = field.gen()
    for curve in [q - c * p**2, p**2 + c * q**2 + 7, p**3 - (c + 3) * q**3]:
        assert at(curve, luroth.parametrize(curve).sage()) == 0


def test_the_inputs_embedding_is_kept():
    field = NumberField(w**2 - 2, "r", embedding=RR(-1.4))
    p, q = PolynomialRing(field, "x,y").gens()
    assert luroth.parametrize(q - field.gen() * p**2)(RR(1)) == pytest.approx((1, -(2**0.5)))
    with pytest.raises(luroth.InputError, match="greatest real root"):
        luroth.plot(q - field.gen() * p**2)


def test_roots_in_text():
    found = luroth.parametrize("sqrt(2)*x^2 + sqrt(3)*y^2 = 1").sage()
    p, q = found.values()
    field = p.parent().base_ring()
    assert field.absolute_degree() == 8
    assert field.gens()[2] * p**2 + field.gens()[1] * q**2 == 1


def test_a_root_of_constants_is_symbolic():
    p, q, a = PolynomialRing(QQ, "x,y,a").gens()
    found = luroth.parametrize(a * p**2 + a * q**2 - 1, p, q).sage()
    assert (SR(a * p**2 + a * q**2 - 1).subs(found)).numerator().expand().is_trivial_zero()


def test_symbolic_expressions():
    p, q, a, s = SR.var("x y a t")
    found = luroth.parametrize(p**3 + q**3 == 3 * a * p * q, p, q).sage()
    assert (found[p] - 3 * a * s / (s**3 + 1)).is_trivial_zero()
    (ellipse,) = luroth.implicitize(vector([sqrt(2) * cos(s), 0.5 * sin(s)])).sage()
    assert (ellipse - (p**2 + 8 * q**2 - 2)).is_trivial_zero()
    assert luroth.genus((q**2 - p**3 - a).function(p, q)).input.symbolic_constants == ["a"]
    points = luroth.singularities(q**2 - (p**3 - p - 1) ** 2).sage()
    assert sum(abs((u**3 - u - 1).n()) < 1e-9 for u, _, v in points if v == 1) == 3


def test_cosines_and_sines():
    answer, s = luroth.parametrize(x**2 + y**2 - 4, trigonometric=True), SR.var("t")
    assert (answer.sage()[SR(x)] - 2 * cos(s)).is_trivial_zero()
    assert (answer(s)[1] - 2 * sin(s)).is_trivial_zero()


def test_containers_and_options():
    assert luroth.decompose(R.ideal(x * y, x**2 - x), order=(y, x)).components
    assert luroth.genus(sage.all__sagemath_schemes.Curve(y**2 - x**3 - 1)).sage() == 1
    arc = matrix([[1, 0], [1, 1], [0, 1]])
    assert luroth.implicitize(arc, weights=vector([1, 1, 2])).sage() == [x**2 + y**2 - 1]
    interval = (QQ(1) / 2, Infinity)
    answer = luroth.index([t**2, t**4], interval=interval, timeout=RR(60), threads=ZZ(1))
    assert answer.real_index_inside == 1
    assert luroth.bezier([(0, 0), (RR(0.1), 1)]).sage()[0][1] == (QQ(1) / 10, 1)


def test_real_roots_and_calls():
    real = luroth.fibre([t**2, t**4], point=(2, 4)).real
    assert [root.sage() for root in real] == [-AA(2).sqrt(), AA(2).sqrt()]
    assert luroth.parametrize(y - x**2)(QQ(1) / 2) == (QQ(1) / 2, QQ(1) / 4)


def test_what_is_not_in_characteristic_zero_is_refused():
    p, q = PolynomialRing(GF(7), "x,y").gens()
    for bad in [p**2 + q**2 - 1, QQ, SR.var("x") < 1]:
        with pytest.raises(luroth.InputError):
            luroth.genus(bad)
