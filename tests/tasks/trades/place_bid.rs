//! `place_bid`: an auction keeps the highest bid until it closes.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Auction {
    Open { reserve: u32 },
    Leading { bidder: String, amount: u32 },
    Closed,
}
use Auction::*;

#[helper]
fn leading(bidder: &str, amount: u32) -> Auction {
    Leading {
        bidder: bidder.into(),
        amount,
    }
}

#[synthesize(examples = [
    place_bid(Closed, "ann".into(), 90) == Closed,
    place_bid(Open { reserve: 50 }, "bo".into(), 40) == Open { reserve: 50 },
    place_bid(Open { reserve: 30 }, "cy".into(), 30) == leading("cy", 30),
    place_bid(Open { reserve: 20 }, "di".into(), 75) == leading("di", 75),
    place_bid(leading("ed", 60), "flo".into(), 65) == leading("flo", 65),
    place_bid(leading("gus", 80), "hal".into(), 80) == leading("gus", 80),
    place_bid(leading("ivy", 45), "jo".into(), 10) == leading("ivy", 45),
])]
fn place_bid(auction: Auction, bidder: String, amount: u32) -> Auction {
    todo!()
}
