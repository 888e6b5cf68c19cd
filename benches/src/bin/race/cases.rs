//! The inputs of the race, as each program wants them.

use luroth_benches::Native;
use luroth_benches::inputs::{self, cyclic, katsura};
use luroth_poly_core::{MPoly, Rng};
use luroth_syntax::{Printer, Style};

pub(crate) struct Case {
    /// The command, and Singular's procedure.
    pub job: &'static str,
    pub name: String,
    pub command: &'static str,
    pub input: String,
    /// The JSON pointer to the answer proper.
    pub answer: &'static str,
    pub script: String,
}

impl Case {
    fn new(
        job: &'static str,
        name: String,
        input: String,
        answer: &'static str,
        script: String,
    ) -> Self {
        let command = job.split_once(',').map_or(job, |(command, _)| command);
        Self { job, name, command, input, answer, script: format!("{script}\nquit;\n") }
    }
}

pub(crate) fn all() -> impl Iterator<Item = Case> {
    let patches = [
        ("quadratic triangle", 2, 2),
        ("biquadratic", 2, 4),
        ("cubic triangle", 3, 3),
        ("bicubic", 3, 6),
    ];
    let systems = [
        ("cyclic-4", cyclic(4)),
        ("katsura-3", katsura(3)),
        ("katsura-4", katsura(4)),
        ("cyclic-5", cyclic(5)),
    ];
    ([3, 4, 5, 6, 7, 8].into_iter().map(parametrize))
        .chain([4, 6, 8, 10].into_iter().map(genus))
        .chain(inputs::germs().into_iter().skip(1).map(|(name, germ, _)| puiseux(name, &germ)))
        .chain([5, 20, 30].into_iter().map(implicit_curve))
        .chain(patches.into_iter().map(|(name, each, total)| implicit_surface(name, each, total)))
        .chain(systems.into_iter().map(|(name, system)| decompose(name, &system)))
}

fn write(poly: &MPoly<Native>, names: &[&str]) -> String {
    Printer::new(Style::Plain, names).polynomial(poly)
}

fn parametrize(degree: usize) -> Case {
    let f = write(&inputs::rational_curve(degree, 4), &["x", "y"]);
    let script = format!(
        "LIB \"paraplanecurves.lib\"; ring r = 0, (x,y,z), dp; poly f = {f};
         def line = paraPlaneCurve(homog(f, z)); setring line; PARA;"
    );
    Case::new(
        "parametrize, paraPlaneCurve",
        format!("degree {degree}"),
        f,
        "/components/0/parametrization",
        script,
    )
}

fn genus(degree: usize) -> Case {
    let f = write(&inputs::rational_curve(degree, 4), &["x", "y"]);
    let script = format!("LIB \"normal.lib\"; ring r = 0, (x,y), dp; ideal i = {f}; genus(i);");
    Case::new("genus, genus", format!("degree {degree}"), f, "/components/0/genus", script)
}

/// Both programs go as far as it takes to part the branches, and print their first terms.
fn puiseux(name: &str, germ: &MPoly<Native>) -> Case {
    let f = write(germ, &["x", "y"]);
    let script = format!(
        "LIB \"hnoether.lib\"; ring r = 0, (x,y), ds; poly f = {f}; list hne = hnexpansion(f);
         if (typeof(hne[1]) == \"ring\") {{ def larger = hne[1]; setring larger; }} hne;"
    );
    Case::new("puiseux, hnexpansion", name.into(), f, "/branches", script)
}

fn implicit_curve(degree: usize) -> Case {
    let [x, y, z] =
        inputs::curve_forms(degree, 4).map(|form| write(&MPoly::from_univariate(&form, 0), &["t"]));
    let script =
        format!("ring r = 0, (x,y,t), dp; resultant(x*({z}) - ({x}), y*({z}) - ({y}), t);");
    let input = format!("x = ({x})/({z}), y = ({y})/({z})");
    Case::new("implicitize, resultant", format!("degree {degree}"), input, "/chain", script)
}

/// A polynomial patch of this degree in each parameter, and this total degree.
fn implicit_surface(name: &str, each: u32, total: u32) -> Case {
    let mut rng = Rng::new(total.into());
    let [x, y, z] =
        [(); 3].map(|()| write(&inputs::dense(&mut rng, 2, each, total as usize), &["u", "v"]));
    let script = format!(
        "ring r = 0, (u,v,x,y,z), dp; eliminate(ideal(x - ({x}), y - ({y}), z - ({z})), u*v);"
    );
    Case::new(
        "implicitize, eliminate",
        name.into(),
        format!("x = {x}, y = {y}, z = {z}"),
        "/chain",
        script,
    )
}

fn decompose(name: &str, system: &[MPoly<Native>]) -> Case {
    let names = &["a", "b", "c", "d", "e"][..system.len()];
    let input = system.iter().map(|poly| write(poly, names)).collect::<Vec<_>>().join(", ");
    let script =
        format!("ring r = 0, ({}), lp; ideal i = {input}; char_series(i);", names.join(","));
    Case::new("decompose, char_series", name.into(), input, "/components", script)
}
