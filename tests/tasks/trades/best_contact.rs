//! `best_contact`: the first way to reach a patient: mobile, then landline, then next of kin.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
struct Patient {
    mobile: Option<u64>,
    landline: Option<u64>,
    next_of_kin: Option<u64>,
}

#[synthesize(examples = [
    best_contact(&Patient { mobile: None, landline: None, next_of_kin: None }) == None,
    best_contact(&Patient { mobile: Some(71), landline: Some(20), next_of_kin: Some(99) }) == Some(71),
    best_contact(&Patient { mobile: Some(12), landline: None, next_of_kin: Some(64) }) == Some(12),
    best_contact(&Patient { mobile: None, landline: Some(35), next_of_kin: Some(48) }) == Some(35),
    best_contact(&Patient { mobile: None, landline: None, next_of_kin: Some(56) }) == Some(56),
])]
fn best_contact(patient: &Patient) -> Option<u64> {
    todo!()
}
