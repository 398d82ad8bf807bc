pub fn check() {
    type Page = Remote<&'static str, u16>;
    assert_eq!(Page::NotAsked.map(str::len), NotAsked);
    assert_eq!(Page::Loading { stale: None }.map(str::len), Loading { stale: None });
    assert_eq!(Page::Loading { stale: Some("old") }.map(str::len), Loading { stale: Some(3) });
    let owned = String::from("!");
    assert_eq!(Page::Loaded("new").map(move |s| owned + s), Loaded("!new".to_string()));
    assert_eq!(Page::Failed(404).map(str::len), Failed(404));
}
