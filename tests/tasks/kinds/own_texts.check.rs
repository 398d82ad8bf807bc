pub fn check() {
    assert_eq!(Upload::Sending { sent: 9, total: 4 }.to_string(), "9/4");
    assert_eq!(Upload::Done(7).to_string(), "done (7 bytes)");
    assert_eq!(Upload::Failed("no disk".into()).to_string(), "failed: no disk");

    let form = |age, agreed| Signup { email: "someone@example.org".into(), age, agreed };
    assert_eq!(vet_signup(&form(40, true)), Ok(()));
    assert_eq!(vet_signup(&form(40, false)), Err(Refusal::NotAgreed));
    assert_eq!(vet_signup(&form(9, true)), Err(Refusal::TooYoung(9)));
}
