//! Times one renderer on one thread: `renderers NAME FILE` prints its median in milliseconds.
//! `renderers check FILE` fails unless the peers draw the picture that nini draws.

#[path = "../../../engine/tests/engine/plain.rs"]
mod plain;
mod vello;
mod zlib;

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};
use std::{env, fs};

use nini_engine::{Cell, Host, Scene, Session, languages, render};
use vello_cpu::peniko::ImageAlphaType;

/// How far a peer's picture may be from ours, as a share of how far bare paper is.
const MOST_DIFFERENCE: f64 = 0.15;
const LEAST_TIME: Duration = Duration::from_millis(200);

fn main() -> Result<(), Box<dyn Error>> {
    let [_, name, file] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: renderers NAME FILE".into());
    };
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let nini = languages::default();
    let cell = Cell::read(&fs::read_to_string(file)?, nini);
    let scene = Session::new(nini).run(&cell, &Host::default()).scene.ok_or("nothing is drawn")?;
    let time = match name.as_str() {
        "check" => return Ok(check_pictures(&scene)?),
        "nini" => median_time(|| pixels(&scene)),
        "vello_cpu" => median_time(|| vello_pixels(&scene)),
        "tiny-skia" => median_time(|| plain::draw(&scene)),
        "png" => median_time(|| png(&scene)),
        "zlib" => {
            let rows = zlib::rows(&png(&scene));
            median_time(|| (pixels(&scene), zlib::compress(&rows)))
        }
        _ => return Err(format!("there is no renderer called {name}").into()),
    };
    println!("{}", time.as_secs_f64() * 1000.0);
    Ok(())
}

fn pixels(scene: &Scene) -> Vec<u8> {
    render::pixels(scene, 1.0, &Host::default()).expect("it is not too big").rgba
}

fn png(scene: &Scene) -> Vec<u8> {
    render::png(scene, 1.0, &Host::default()).expect("it is not too big")
}

fn vello_pixels(scene: &Scene) -> Vec<u8> {
    vello::draw(scene).take_rgba8(ImageAlphaType::AlphaPremultiplied)
}

/// The first turn warms up.
fn median_time<T>(work: impl Fn() -> T) -> Duration {
    black_box(work());
    let (began, mut times) = (Instant::now(), Vec::new());
    while began.elapsed() < LEAST_TIME {
        let start = Instant::now();
        black_box(work());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2]
}

/// Hundreds of faint layers add up each renderer's own rounding, so the pictures cannot be equal.
/// A peer's must be several times nearer to ours than bare paper is.
fn check_pictures(scene: &Scene) -> Result<(), String> {
    let ours = pixels(scene);
    let mut bare = scene.clone();
    bare.shapes.clear();
    let ink = distance(&ours, &pixels(&bare));
    for (name, theirs) in
        [("vello_cpu", vello_pixels(scene)), ("tiny-skia", plain::draw(scene).take())]
    {
        let share = distance(&ours, &theirs) / ink;
        if share > MOST_DIFFERENCE {
            return Err(format!(
                "{name} draws another picture: it differs by {share:.2} of the ink"
            ));
        }
    }
    Ok(())
}

fn distance(a: &[u8], b: &[u8]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum()
}
