pub fn check() {
    #[derive(Debug, PartialEq)]
    struct Handle(u8);
    let sending = |sent| Sending { file: Handle(1), sent };
    assert_eq!((1..=100).fold(sending(0), |u, n| upload_step(u, Event::Wrote(n))), sending(5050));
    assert_eq!(upload_step(sending(0), Event::Finished), Done(Handle(1)));
    assert_eq!(upload_step(Done(Handle(2)), Event::Finished), Done(Handle(2)));
    assert_eq!(upload_step::<Handle>(Aborted, Event::Wrote(3)), Aborted);
}
