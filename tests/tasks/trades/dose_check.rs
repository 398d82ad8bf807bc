//! `dose_check`: accepts a dose of medicine, or says what is wrong with it.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum DoseError {
    Zero,
    TooHigh { limit: u32 },
    Allergy(String),
}

#[derive(Debug, Mirror)]
struct Drug {
    name: String,
    limit: u32,
}

#[helper]
fn drug(name: &str, limit: u32) -> Drug {
    Drug {
        name: name.into(),
        limit,
    }
}

#[synthesize(examples = [
    dose_check(drug("ibuprofen", 800), 400, &[]) == Ok(400),
    dose_check(drug("codeine", 60), 60, &["latex".into()]) == Ok(60),
    dose_check(drug("zinc", 40), 1, &[]) == Ok(1),
    dose_check(drug("aspirin", 1000), 0, &[]) == Err(DoseError::Zero),
    dose_check(drug("iron", 45), 0, &["nuts".into()]) == Err(DoseError::Zero),
    dose_check(drug("morphine", 30), 45, &[]) == Err(DoseError::TooHigh { limit: 30 }),
    dose_check(drug("insulin", 100), 101, &["egg".into()]) == Err(DoseError::TooHigh { limit: 100 }),
    dose_check(drug("penicillin", 500), 250, &["pollen".into(), "penicillin".into()]) == Err(DoseError::Allergy("penicillin".into())),
    dose_check(drug("iodine", 20), 90, &["iodine".into()]) == Err(DoseError::Allergy("iodine".into())),
    dose_check(drug("sulfa", 70), 0, &["sulfa".into(), "soy".into()]) == Err(DoseError::Allergy("sulfa".into())),
])]
fn dose_check(drug: Drug, dose: u32, allergies: &[String]) -> Result<u32, DoseError> {
    todo!()
}
