//! `rgba_from_pixel`: converts a pixel of any image format to red, green, blue and alpha.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Pixel {
    Gray(u8),
    GrayAlpha(u8, u8),
    Rgb(u8, u8, u8),
    Bgra(u8, u8, u8, u8),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Rgba {
    r: u8,
    g: u8,
    b: u8,
    a: u8,
}

#[synthesize]
impl From<Pixel> for Rgba {
    #[synthesize(examples = [
        Rgba::from(Pixel::Gray(40)) == Rgba { r: 40, g: 40, b: 40, a: 255 },
        Rgba::from(Pixel::Gray(200)) == Rgba { r: 200, g: 200, b: 200, a: 255 },
        Rgba::from(Pixel::GrayAlpha(90, 128)) == Rgba { r: 90, g: 90, b: 90, a: 128 },
        Rgba::from(Pixel::Rgb(12, 34, 56)) == Rgba { r: 12, g: 34, b: 56, a: 255 },
        Rgba::from(Pixel::Bgra(7, 80, 150, 64)) == Rgba { r: 150, g: 80, b: 7, a: 64 },
    ])]
    fn from(pixel: Pixel) -> Self {
        todo!()
    }
}
