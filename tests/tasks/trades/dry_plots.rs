//! `dry_plots`: the plots to water: planted, and drier than their crop likes.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Crop {
    name: String,
    min_moisture: u8,
}

#[derive(Debug, Mirror)]
struct Plot {
    id: u32,
    moisture: u8,
    crop: Option<Crop>,
}

#[helper]
fn plot(id: u32, moisture: u8, crop: Option<(&str, u8)>) -> Plot {
    Plot {
        id,
        moisture,
        crop: crop.map(|(name, min_moisture)| Crop {
            name: name.into(),
            min_moisture,
        }),
    }
}

#[synthesize(examples = [
    dry_plots(&[plot(1, 5, None)]) == [],
    dry_plots(&[plot(2, 20, Some(("rice", 70))), plot(3, 25, Some(("sage", 10)))]) == [2],
    dry_plots(&[plot(7, 40, Some(("kale", 40))), plot(8, 55, Some(("leek", 60))), plot(4, 30, None), plot(5, 9, Some(("rye", 15)))]) == [8, 5],
])]
fn dry_plots(plots: &[Plot]) -> Vec<u32> {
    todo!()
}
