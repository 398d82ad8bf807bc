//! `cached_width`: the width that is kept, or else the measured one, which is kept from then on.

use unstub::synthesize;

#[synthesize(examples = [
    { let mut kept = None; *cached_width(&mut kept, || 80) == 80 && kept == Some(80) },
    { let mut kept = Some(24); *cached_width(&mut kept, || 95) == 24 && kept == Some(24) },
    { let mut kept = Some(61); *cached_width(&mut kept, || 13) == 61 && kept == Some(61) },
    { let mut kept = None; *cached_width(&mut kept, || 7) == 7 && kept == Some(7) },
])]
fn cached_width(kept: &mut Option<u32>, measure: impl FnOnce() -> u32) -> &mut u32 {
    todo!()
}
