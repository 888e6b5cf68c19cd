//! How much memory the process may use, as far as Linux says. Other systems set no default.

use std::fs::read_to_string;
use std::path::Path;

/// The rest is for code, stacks and what the allocator wastes.
const USABLE_PERCENT: usize = 80;

/// The limit for one of this many processes that share the machine.
pub(crate) fn default_limit(processes: usize) -> usize {
    let shared = [physical(), control_group()].into_iter().flatten().map(|all| all / processes);
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    let own = ["Max address space", "Max data size"].map(|name| number_after(&limits, name));
    let least = shared.chain(own.into_iter().flatten()).min();
    least.map_or(usize::MAX, |bytes| bytes / 100 * USABLE_PERCENT)
}

fn physical() -> Option<usize> {
    let kibibytes = number_after(&read_to_string("/proc/meminfo").ok()?, "MemTotal:")?;
    Some(kibibytes.saturating_mul(1 << 10))
}

/// The least limit of the process's control group and those above it, in either version.
fn control_group() -> Option<usize> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let mut limits = Vec::new();
    for line in groups.lines() {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            let text = read_to_string(Path::new(root).join(folder).join(file));
            limits.extend(text.ok().and_then(|text| number_after(&text, "")));
        }
    }
    limits.into_iter().min()
}

/// The first word after the label that begins a line, unless that is a word such as `unlimited`.
fn number_after(text: &str, label: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
