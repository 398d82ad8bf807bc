//! `layer_settings`: merges two layers of settings; the upper one wins and plugins add up.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Settings {
    theme: Option<String>,
    tab_width: Option<u8>,
    verbose: bool,
    plugins: Vec<u32>,
}

#[helper]
fn set(theme: Option<&str>, tab_width: Option<u8>, verbose: bool, plugins: Vec<u32>) -> Settings {
    Settings { theme: theme.map(String::from), tab_width, verbose, plugins }
}

#[synthesize(examples = [
    layer_settings(set(None, None, false, vec![]), set(None, None, false, vec![]))
        == set(None, None, false, vec![]),
    layer_settings(set(Some("dark"), Some(4), true, vec![7]), set(None, None, false, vec![]))
        == set(Some("dark"), Some(4), true, vec![7]),
    layer_settings(set(Some("ink"), None, false, vec![5]), set(Some("sun"), Some(2), true, vec![9]))
        == set(Some("sun"), Some(2), true, vec![5, 9]),
    layer_settings(set(None, Some(8), true, vec![]), set(Some("mono"), Some(3), true, vec![6, 2]))
        == set(Some("mono"), Some(3), true, vec![6, 2]),
])]
fn layer_settings(lower: Settings, upper: Settings) -> Settings {
    todo!()
}
