//! `stitch_count`: the stitches on the needle after a row of a knitting pattern.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Stitch {
    Knit(u32),
    Purl(u32),
    YarnOver,
    BindOff(u32),
    Group { times: u32, stitches: Vec<Stitch> },
}
use Stitch::*;

#[synthesize(examples = [
    stitch_count(&Knit(5)) == 5,
    stitch_count(&Purl(3)) == 3,
    stitch_count(&YarnOver) == 1,
    stitch_count(&BindOff(4)) == 0,
    stitch_count(&Group { times: 3, stitches: vec![Knit(2), YarnOver, Purl(4)] }) == 21,
    stitch_count(&Group { times: 2, stitches: vec![BindOff(6), Group { times: 5, stitches: vec![Knit(7)] }] }) == 70,
])]
fn stitch_count(stitch: &Stitch) -> u32 {
    todo!()
}
