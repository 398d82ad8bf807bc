//! `into_jobs`: takes the jobs out of nested batches, in order, without cloning them.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Batch<J> {
    Idle,
    One(J),
    Many(Vec<Batch<J>>),
}

use Batch::{Idle, Many, One};

#[synthesize]
impl<J> Batch<J> {
    #[synthesize(examples = [
        Batch::<u8>::Idle.into_jobs() == vec![],
        One("mail").into_jobs() == vec!["mail"],
        Many(vec![One(8), Idle, One(3), One(5)]).into_jobs() == vec![8, 3, 5],
        Many(vec![Many(vec![One('q'), One('b')]), One('q')]).into_jobs() == vec!['q', 'b', 'q'],
    ])]
    fn into_jobs(self) -> Vec<J> {
        todo!()
    }
}
