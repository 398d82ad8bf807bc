//! `check_username`: accepts a name of 3 to 12 bytes, or says what is wrong with it.
use unstub::{Mirror, helper, synthesize};

#[helper]
const LONGEST: usize = 12;

#[derive(Debug, PartialEq, Mirror)]
struct Username(String);

#[derive(Debug, PartialEq, Mirror)]
enum NameError {
    TooShort,
    TooLong { bytes: usize },
}

#[synthesize]
impl Username {
    #[synthesize(examples = [
        Username::check_username("".into()) == Err(NameError::TooShort),
        Username::check_username("al".into()) == Err(NameError::TooShort),
        Username::check_username("eve".into()) == Ok(Username("eve".into())),
        matches!(Username::check_username("margaret".into()), Ok(_)),
        Username::check_username("twelve_chars".into()) == Ok(Username("twelve_chars".into())),
        Username::check_username("thirteen_char".into()) == Err(NameError::TooLong { bytes: 13 }),
        Username::check_username("far_too_long_a_name".into())
            == Err(NameError::TooLong { bytes: 19 }),
    ])]
    fn check_username(name: String) -> Result<Self, NameError> {
        todo!()
    }
}
