pub fn check() {
    assert!(camel_case("fox_quick") == "FoxQuick");
    assert!(camel_case("garden") == "Garden");
    assert!(camel_case("orange") == "Orange");
    assert!(camel_case("cloud_quick") == "CloudQuick");
    assert!(camel_case("under_jump_music") == "UnderJumpMusic");
    assert!(camel_case("over") == "Over");
    assert!(camel_case("cloud_zebra") == "CloudZebra");
    assert!(camel_case("cloud_we") == "CloudWe");
}
