pub fn check() {
    struct Chunk(u8);
    assert!(matches!(Poll::<Chunk>::from(Ok(Chunk(3))), Poll::Ready(Chunk(3))));
    assert_eq!(Poll::<()>::from(Err(ReadError::Os(0))), Poll::Failed { code: 0 });
    assert_eq!(Poll::<String>::from(Err(ReadError::Interrupted)), Poll::Pending);
}
