pub fn check() {
    assert!(masked("Lakenya816") == "******a816");
    assert!(masked("Launa652") == "****a652");
    assert!(masked("Lara127") == "***a127");
    assert!(masked("Bradford870") == "*******d870");
    assert!(masked("Bradford238") == "*******d238");
    assert!(masked("Lara338") == "***a338");
    assert!(masked("Nancy908") == "****y908");
    assert!(masked("Milo301") == "***o301");
}
