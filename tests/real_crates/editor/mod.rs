//! A file of stubs in rust-analyzer.

mod server;

use serde_json::json;

use self::server::Editor;
use crate::workspace::Workspace;

const SUBJECT: &str = include_str!("subject.rs");

const LOCK: &str = "\
[unstub-lock]
version = 1

[upgrade]
file = src/lib.rs
rust = fn upgrade(zones: u32) -> Fare { Fare::Zones(zones, true) }
program = ()
";

/// The offset of the `$` in a piece of the subject.
fn offset(piece: &str) -> usize {
    SUBJECT.find(&piece.replace('$', "")).unwrap() + piece.find('$').unwrap()
}

/// The server is slow to start, so one session makes all the checks.
#[test]
#[ignore = "needs `rustup component add rust-analyzer rust-src`"]
fn in_rust_analyzer() {
    let workspace = Workspace::package("editor");
    workspace.write("src/lib.rs", SUBJECT);
    workspace.write("unstub.lock", LOCK);
    let editor = &mut Editor::open(&workspace.0, SUBJECT);
    assert_eq!(editor.complaints(), [""; 0]);
    names_lead_to_their_definitions(editor);
    hovering_shows_a_pinned_body(editor);
    renaming_reaches_every_use_and_nothing_else(editor);
    completion_works_inside_examples(editor);
    editor.replace_text(&SUBJECT.replace("week(true).to_value", "week(1).to_value"));
    assert_eq!(editor.complaints().len(), 1);
}

fn names_lead_to_their_definitions(editor: &mut Editor) {
    for (mention, definition) in [
        ("($height(&Stack", "fn $height"),
        ("$height([4])", "fn $height"),
        ("Push($BASE", "const $BASE"),
        ("Stack::$Push(BASE", "$Push(u32"),
        ("{ $days: 30", "{ $days: u32"),
        ("Fare::$Zones(..)", "$Zones(u32"),
        ("| Fare::$Pass {", "$Pass { days: u32"),
        ("week(false).$is_free", "fn $is_free"),
        ("$enqueue(&mut queue", "fn $enqueue"),
        ("$enqueue(&mut all", "fn $enqueue"),
        ("redeem($ticket(", "fn $ticket"),
        ("|| $redeem(*it)", "fn $redeem"),
        ("== ($reach, flag)", "|$reach: u32"),
        ("+= $charge", "let $charge"),
        ("*trip * $price", "$price: u32"),
    ] {
        let found = editor.at("definition", offset(mention), json!({}));
        assert_eq!(editor.starts(&found), [offset(definition)], "{mention}");
    }
}

fn hovering_shows_a_pinned_body(editor: &mut Editor) {
    let hover = editor.at("hover", offset("$upgrade(5)"), json!({}));
    let text = hover["contents"]["value"].as_str().unwrap();
    assert!(text.contains("Fare::Zones(zones, true)"), "{text}");
}

fn renaming_reaches_every_use_and_nothing_else(editor: &mut Editor) {
    for name in [
        "Stack", "Fare", "BASE", "week", "tally", "is_free", "Pass", "shared", "ticket", "reach",
        "outlay",
    ] {
        let uses: Vec<usize> = SUBJECT.match_indices(name).map(|found| found.0).collect();
        let renamed = editor.at("rename", uses[0], json!({ "newName": format!("{name}2") }));
        let mut edits = editor.starts(&renamed["documentChanges"][0]["edits"]);
        // The parameter of `week` is another name.
        let expected = uses.iter().filter(|&&at| at != offset("week($shared"));
        edits.retain(|&at| at != offset("week($shared"));
        assert_eq!(edits, expected.copied().collect::<Vec<_>>(), "{name}");
    }
}

fn completion_works_inside_examples(editor: &mut Editor) {
    for (whole, typed, wanted) in [
        ("days(week(true))", "days(we$)", "week"),
        (
            "upgrade(5) == Fare::Zones(5, true)",
            "upgrade(5) == Fare::$",
            "Zones",
        ),
        ("!week(false).is_free()", "!week(false).$", "is_free"),
        ("== (reach, flag)", "== (rea$, flag)", "reach"),
        (
            "stubs.iter().all(|it| it.0 < BASE || redeem(*it).1 != it.1)",
            "stubs.$",
            "iter",
        ),
        ("charge.min(*trip * price)", "charge.$", "min"),
    ] {
        editor.replace_text(&SUBJECT.replace(whole, &typed.replace('$', "")));
        let cursor = SUBJECT.find(whole).unwrap() + typed.find('$').unwrap();
        let found = editor.at("completion", cursor, json!({}));
        let items = found["items"].as_array().unwrap().iter();
        let names: Vec<&str> = items
            .filter_map(|item| item["filterText"].as_str())
            .collect();
        assert!(
            names.iter().any(|name| name.starts_with(wanted)),
            "{typed}: {names:?}"
        );
        assert!(
            !names.iter().any(|name| name.contains("__unstub")),
            "{typed}: {names:?}"
        );
    }
}
