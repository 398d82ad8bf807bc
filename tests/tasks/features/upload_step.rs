//! `upload_step`: an upload's state after an event; the file's handle is moved along.
use unstub::{Mirror, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Upload<H> {
    Sending { file: H, sent: u64 },
    Done(H),
    Aborted,
}

#[derive(Debug, Mirror)]
enum Event {
    Wrote(u64),
    Finished,
    Cancelled,
}

use Upload::{Aborted, Done, Sending};

#[synthesize(examples = [
    upload_step(Sending { file: 'a', sent: 40 }, Event::Wrote(15))
        == Sending { file: 'a', sent: 55 },
    upload_step(Sending { file: "log", sent: 7 }, Event::Wrote(200))
        == Sending { file: "log", sent: 207 },
    upload_step(Sending { file: 'b', sent: 90 }, Event::Finished) == Done('b'),
    upload_step(Sending { file: 'c', sent: 12 }, Event::Cancelled) == Aborted,
    upload_step(Done("pic"), Event::Cancelled) == Done("pic"),
    upload_step(Done('d'), Event::Wrote(6)) == Done('d'),
    matches!(upload_step(Upload::<char>::Aborted, Event::Finished), Aborted),
])]
fn upload_step<H>(upload: Upload<H>, event: Event) -> Upload<H> {
    todo!()
}
