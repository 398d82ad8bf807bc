//! `dial_code`: the international dialling code of a supported country.
use unstub::synthesize;

#[synthesize(examples = [
    dial_code("FR") == Some(33),
    dial_code("JP") == Some(81),
    dial_code("PT") == Some(351),
    dial_code("US") == Some(1),
    dial_code("CA") == Some(1),
    dial_code("ZZ") == None,
    dial_code("fr") == None,
    dial_code("") == None,
    dial_code("France") != Some(33),
])]
pub fn dial_code(country: &str) -> Option<u16> {
    todo!()
}
