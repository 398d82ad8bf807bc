pub fn check() {
    assert!(acronym("a big house party") == "HP");
    assert!(acronym("world wide web") == "WW");
}
