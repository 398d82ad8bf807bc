pub fn check() {
    let rules =
        [rule(7, 7, Drop), rule(5, 9, Accept), rule(100, 200, Reject), rule(0, 150, Accept)];
    assert_eq!(firewall_verdict(&rules, 7), Drop);
    assert_eq!(firewall_verdict(&rules, 8), Accept);
    assert_eq!(firewall_verdict(&rules, 100), Reject);
    assert_eq!(firewall_verdict(&rules, 0), Accept);
    assert_eq!(firewall_verdict(&rules, 200), Reject);
    assert_eq!(firewall_verdict(&rules, 65535), Drop);
}
