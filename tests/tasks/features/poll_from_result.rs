//! `poll_from_result`: turns the result of a non-blocking read into a poll state.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum ReadError {
    WouldBlock,
    Interrupted,
    Os(i32),
}

#[derive(Debug, PartialEq, Mirror)]
enum Poll<T> {
    Ready(T),
    Pending,
    Failed { code: i32 },
}

#[synthesize]
impl<T> From<Result<T, ReadError>> for Poll<T> {
    #[synthesize(examples = [
        Poll::<u8>::from(Ok(12)) == Poll::Ready(12),
        Poll::<char>::from(Ok('k')) == Poll::Ready('k'),
        Poll::<u8>::from(Err(ReadError::WouldBlock)) == Poll::Pending,
        matches!(Poll::<char>::from(Err(ReadError::Interrupted)), Poll::Pending),
        Poll::<u8>::from(Err(ReadError::Os(32))) == Poll::Failed { code: 32 },
        Poll::<bool>::from(Err(ReadError::Os(-5))) == Poll::Failed { code: -5 },
    ])]
    fn from(result: Result<T, ReadError>) -> Self {
        todo!()
    }
}
