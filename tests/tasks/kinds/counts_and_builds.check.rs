pub fn check() {
    let deep = chore(false, vec![chore(false, vec![step(false), step(true)])]);
    assert_eq!(finished(&deep), 1);
    assert_eq!(finished(&chore(true, vec![deep.clone(), step(false), deep])), 3);

    let route = via(1, via(8, via(8, via(3, Route::End))));
    assert_eq!(through(&[1, 8, 8, 3]), route);
    assert_eq!(even_stops(&route), 2);
    assert_eq!(even_stops(&via(41, via(100, Route::End))), 1);

    let nested = |text: &str| Markup::Group(vec![Markup::Group(vec![word(text), Markup::Break])]);
    assert_eq!(shouted(&nested("two Words")), nested("TWO WORDS"));
}
