//! `advance_particle`: moves a particle along its velocity for a time step.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
struct Particle {
    position: f32,
    velocity: f32,
    life: f32,
}

#[helper]
fn particle(position: f32, velocity: f32, life: f32) -> Particle {
    Particle { position, velocity, life }
}

#[synthesize]
impl Particle {
    #[synthesize(examples = [
        particle(10.0, 3.0, 7.0).advance_particle(2.0) == particle(16.0, 3.0, 5.0),
        particle(1.5, -8.0, 4.0).advance_particle(0.25) == particle(-0.5, -8.0, 3.75),
        particle(6.0, 5.0, 0.25).advance_particle(0.5) == particle(8.5, 5.0, -0.25),
    ])]
    #[must_use]
    fn advance_particle(self, dt: f32) -> Self {
        todo!()
    }
}
