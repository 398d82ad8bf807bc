pub fn check() {
    assert_eq!(Rgba::from(Pixel::Gray(0)), Rgba { r: 0, g: 0, b: 0, a: 255 });
    assert_eq!(Rgba::from(Pixel::GrayAlpha(255, 0)), Rgba { r: 255, g: 255, b: 255, a: 0 });
    assert_eq!(Rgba::from(Pixel::Rgb(250, 3, 99)), Rgba { r: 250, g: 3, b: 99, a: 255 });
    assert_eq!(Rgba::from(Pixel::Bgra(4, 3, 2, 1)), Rgba { r: 2, g: 3, b: 4, a: 1 });
}
