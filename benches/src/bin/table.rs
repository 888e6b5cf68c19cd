//! Prints the results in a folder of criterion's, the backends side by side.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::Path;

use luroth_benches::duration;
use serde_json::Value;

/// The job, the numbers in the size, and the size: an order in which 5 comes before 10.
type Case = (String, Vec<u64>, String);

/// Median seconds by case and backend.
type Times = BTreeMap<Case, BTreeMap<String, f64>>;

fn collect(folder: &Path, times: &mut Times) -> Result<(), Box<dyn Error>> {
    if folder.ends_with("new") {
        let read = |name| -> Result<Value, Box<dyn Error>> {
            Ok(serde_json::from_slice(&fs::read(folder.join(name))?)?)
        };
        let (id, estimates) = (read("benchmark.json")?, read("estimates.json")?);
        let [job, backend, size] = ["group_id", "function_id", "value_str"]
            .map(|key| id[key].as_str().unwrap_or_default().to_owned());
        let numbers =
            size.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok()).collect();
        let nanoseconds = estimates["median"]["point_estimate"].as_f64().ok_or("no estimate")?;
        times.entry((job, numbers, size)).or_default().insert(backend, nanoseconds / 1e9);
        return Ok(());
    }
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, times)?;
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args().nth(1).ok_or("usage: table FOLDER")?;
    let (mut times, mut logs) = (Times::new(), Vec::new());
    collect(Path::new(&folder), &mut times)?;
    println!("| job | size | native | FLINT | native / FLINT |\n|---|---|--:|--:|--:|");
    for ((job, _, size), by_backend) in &times {
        let pair = ["native", "flint"].map(|backend| by_backend.get(backend).copied());
        let ratio = pair[0].zip(pair[1]).map(|(native, flint)| native / flint);
        logs.extend(ratio.map(f64::ln));
        let [native, flint] = pair.map(|time| time.map(duration).unwrap_or_default());
        println!(
            "| {job} | {size} | {native} | {flint} | {} |",
            ratio.map(|r| format!("{r:.2}")).unwrap_or_default()
        );
    }
    if !logs.is_empty() {
        println!(
            "| geometric mean | | | | {:.2} |",
            (logs.iter().sum::<f64>() / logs.len() as f64).exp()
        );
    }
    Ok(())
}
