//! `clock`: seconds as minutes and seconds.

use unstub::synthesize;

#[synthesize(examples = [
    clock(997) == "16:37",
    clock(6064) == "101:04",
    clock(1142) == "19:02",
    clock(72) == "1:12",
    clock(6) == "0:06",
    clock(5726) == "95:26",
])]
fn clock(n: u32) -> String {
    todo!()
}
