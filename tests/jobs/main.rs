//! Whole jobs, through the library: the answer depends on the question alone.

mod cancel;
mod questions;
mod subjects;

use luroth_api::{BackendName, Context, Request, Settings};
use rayon::ThreadPoolBuilder;

/// How many kinds of bad luck each question meets.
const BAD_LUCKS: u64 = 6;

fn answer(request: &Request, backend: BackendName, context: Context) -> String {
    let mut settings = Settings::default();
    (settings.backend, settings.context) = (backend, context);
    match request.run_with(&settings) {
        Ok(report) => format!("{report}\n{}\n{:#}", report.latex(), report.json()),
        Err(error) => panic!("{error}\non {backend}, for {request:?}"),
    }
}

#[test]
fn every_command_has_questions() {
    let asked = serde_json::to_value(questions::all()).unwrap();
    for command in Request::COMMANDS {
        assert!(asked.as_array().unwrap().iter().any(|q| q["command"] == *command), "{command}");
    }
}

#[test]
fn backends_and_threads_give_the_same_answers() {
    let [one, three] = [1, 3].map(|n| ThreadPoolBuilder::new().num_threads(n).build().unwrap());
    for request in questions::all() {
        let expected = one.install(|| answer(&request, BackendName::Native, Context::new()));
        for &backend in BackendName::BUILT_IN {
            let found = three.install(|| answer(&request, backend, Context::new()));
            assert_eq!(found, expected, "on {backend}");
        }
    }
}

#[test]
fn small_primes_and_bad_choices_give_the_same_answers() {
    for (i, request) in (0..).zip(questions::all()) {
        let expected = answer(&request, BackendName::Native, Context::new());
        for (luck, &backend) in (0..BAD_LUCKS).zip(BackendName::BUILT_IN.iter().cycle()) {
            let luck = i * BAD_LUCKS + luck;
            let found = answer(&request, backend, Context::new().with_bad_luck(luck));
            assert!(found == expected, "luck {luck} on {backend} gives\n{found}\nfor\n{expected}");
        }
    }
}
