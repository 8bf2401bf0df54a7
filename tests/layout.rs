//! Which folders of `src/` may use which: see `docs/architecture.md`.
#![cfg(not(target_arch = "wasm32"))]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const MODELS: [&str; 6] = ["depth", "gradient", "membranes", "stereo", "regions", "cues"];
/// What any folder may use. None of these knows a model.
const BASE: [&str; 5] = ["signal", "parameters", "input", "error", "circuit"];

/// A path from the crate's root, such as `["depth", "cascade"]`.
type Module = Vec<String>;

/// Each module's code, without its comments and unit tests.
fn read(path: &Path, module: Module, into: &mut BTreeMap<Module, String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap();
            let own = (!["mod", "lib"].contains(&name)).then(|| name.to_owned());
            read(&entry, module.iter().cloned().chain(own).collect(), into);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        into.insert(
            module,
            lines.flat_map(|line| [line.split("//").next().unwrap(), " "]).collect(),
        );
    }
}

/// The paths of the `use` tree, or the one path, with which `text` begins.
fn expand(text: &str) -> Vec<Module> {
    let (mut paths, mut path, mut groups) = (Vec::new(), Module::new(), Vec::new());
    let mut rest = text;
    loop {
        rest = rest.trim_start();
        if let Some(inner) = rest.strip_prefix('{') {
            groups.push(path.len());
            rest = inner;
            continue;
        }
        let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        path.push(rest[..end].to_owned());
        if let Some(more) = rest[end..].strip_prefix("::") {
            rest = more;
            continue;
        }
        paths.push(path.clone());
        while !groups.is_empty() {
            let (closes, more) = rest.split_at(rest.find([',', '}']).unwrap() + 1);
            rest = more;
            if closes.ends_with(',') {
                break;
            }
            groups.pop();
        }
        let Some(&length) = groups.last() else { return paths };
        path.truncate(length);
    }
}

/// Every (user, used) pair of modules. A name that a folder re-exports counts for its own file.
fn imports() -> BTreeSet<(Module, Module)> {
    let mut code = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut code);
    let home = |path: Module| {
        let depth = (0..=path.len()).rfind(|&depth| code.contains_key(&path[..depth])).unwrap();
        let folder = &path[..depth];
        let mut uses = code[folder].split(" use ").skip(1).flat_map(expand);
        let child = uses.find(|used| used.len() > 1 && used.last() == path.get(depth));
        let child = child.map(|used| [folder, &used[..1]].concat());
        child.filter(|child| code.contains_key(child)).unwrap_or(folder.to_vec())
    };
    let mut pairs = BTreeSet::new();
    for (module, text) in &code {
        let starts = text.match_indices("crate::").chain(text.match_indices("super::"));
        for (at, _) in starts.filter(|(at, _)| !text[..*at].ends_with("::")) {
            for path in expand(&text[at..]) {
                let ups = path.iter().take_while(|name| *name == "super").count();
                let base = if ups == 0 { &[] } else { &module[..module.len() - ups] };
                pairs.insert((module.clone(), home([base, &path[ups.max(1)..]].concat())));
            }
        }
    }
    pairs.retain(|(user, used)| !user.is_empty() && !used.is_empty());
    assert!(pairs.iter().any(|(user, used)| user[0] == "pipeline" && used[0] == "depth"));
    pairs
}

fn forbid(is_forbidden: impl Fn(&str, &[&str]) -> bool) {
    let found = imports().into_iter().filter(|(user, used)| {
        is_forbidden(&user[0], &used.iter().map(String::as_str).collect::<Vec<_>>())
    });
    let found: Vec<_> =
        found.map(|(a, b)| format!("{} uses {}", a.join("/"), b.join("/"))).collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn models_and_stimuli_use_only_the_base_and_their_own_folder() {
    forbid(|user, used| {
        let alone = MODELS.contains(&user) || BASE.contains(&user) || user == "stimuli";
        alone && used[0] != user && !BASE.contains(&used[0])
    });
}

#[test]
fn no_model_holds_a_cache() {
    forbid(|user, used| MODELS.contains(&user) && used == ["signal", "memo"]);
}

#[test]
fn the_entries_of_a_folder_form_no_import_circle() {
    let mut edges = BTreeSet::new();
    for (user, used) in imports() {
        if let Some(fork) = user.iter().zip(&used).position(|(a, b)| a != b) {
            edges.insert((user[..=fork].join("/"), used[..=fork].join("/")));
        }
    }
    // Only the edges on or between circles survive the loss of all loose ends.
    loop {
        let all = edges.clone();
        edges.retain(|(a, b)| all.iter().any(|e| e.0 == *b) && all.iter().any(|e| e.1 == *a));
        if edges == all {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:?}");
}
