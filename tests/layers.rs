//! In a folder that is built in layers, each uses only those that come before it in the table of
//! the folder's `mod.rs`.

use std::fs;
use std::path::Path;

/// The text of a module and of all that are inside it.
fn text_of(module: &Path) -> String {
    let file = fs::read_to_string(module.with_extension("rs"));
    file.unwrap_or_else(|_| {
        let entries = fs::read_dir(module).expect("each layer is a module");
        entries.map(|it| text_of(&it.unwrap().path())).collect()
    })
}

#[test]
fn no_layer_uses_a_later_one() {
    for (package, module) in [
        ("core", "search"),
        ("print", "rust::write"),
        ("translate", "lower::body"),
    ] {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(package);
        let folder = root.join("src").join(module.replace("::", "/"));
        let table = fs::read_to_string(folder.join("mod.rs")).unwrap();
        let rows = table.lines().filter_map(|it| it.strip_prefix("//! | `"));
        let layers: Vec<_> = rows.filter_map(|row| row.split('`').next()).collect();
        assert!(layers.len() > 1, "{module} has no table");
        for (at, layer) in layers.iter().enumerate() {
            let text = text_of(&folder.join(layer));
            for later in &layers[at + 1..] {
                for path in [module, "super::super"] {
                    let is_used = text.contains(&format!("{path}::{later}::"));
                    assert!(!is_used, "in {module}, `{layer}` uses `{later}`");
                }
            }
        }
    }
}
