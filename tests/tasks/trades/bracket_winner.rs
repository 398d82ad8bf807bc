//! `bracket_winner`: who wins a knockout bracket, if the final has been played.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Bracket {
    Team(String),
    Pending(Box<Bracket>, Box<Bracket>),
    Played {
        home: Box<Bracket>,
        away: Box<Bracket>,
        home_goals: u8,
        away_goals: u8,
    },
}

#[helper]
fn team(name: &str) -> Bracket {
    Bracket::Team(name.into())
}

#[helper]
fn played(home: Bracket, home_goals: u8, away_goals: u8, away: Bracket) -> Bracket {
    Bracket::Played {
        home: Box::new(home),
        away: Box::new(away),
        home_goals,
        away_goals,
    }
}

#[synthesize(examples = [
    bracket_winner(&team("Owls")) == Some("Owls"),
    bracket_winner(&Bracket::Pending(team("Bees"), team("Cats"))) == None,
    bracket_winner(&played(team("Elks"), 3, 1, team("Rams"))) == Some("Elks"),
    bracket_winner(&played(team("Ants"), 3, 4, team("Yaks"))) == Some("Yaks"),
    bracket_winner(&played(played(team("Foxes"), 0, 2, team("Hens")), 1, 0, team("Apes"))) == Some("Hens"),
    bracket_winner(&played(team("Moles"), 0, 1, played(team("Pigs"), 5, 4, team("Dogs")))) == Some("Pigs"),
])]
fn bracket_winner(bracket: &Bracket) -> Option<&str> {
    todo!()
}
