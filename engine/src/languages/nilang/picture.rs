//! The world as a picture. One unit of the scene is one square, and a square's middle is at its
//! coordinates.

use std::collections::BTreeMap;

use super::world::{Child, Place, SIDE, START, Spread, World, neighbour};
use crate::color::Color;
use crate::scene::{Bounds, Geometry, Point, Provenance, Scene, Shape, Style};

const PIXELS_A_SQUARE: f64 = 28.0;
const GROUND: Color = Color::rgba(0xfffff0ff);
const GRID: Color = Color::rgba(0xdcdcdcff);
const LIGHT: Color = Color::rgba(0xffd700ff);
const MINERALS: Color = Color::rgba(0xdda0ddff);
const ROCK: Color = Color::rgba(0x696969ff);
const TRAIL: Color = Color::rgba(0x4169e1ff);
const RING: Color = Color::rgba(0x000080ff);
const FRIEND: Color = Color::rgba(0x2e8b57ff);
const STRANGER: Color = Color::rgba(0xff8c00ff);
const BOT: Color = Color::rgba(0xdc143cff);

pub(super) fn draw(world: &World) -> Scene {
    draw_in_view_of(world, world)
}

/// The part of `world` that a picture of the `other` shows.
pub(super) fn draw_in_view_of(world: &World, other: &World) -> Scene {
    let (first, last) = crop(other);
    let view = Bounds { min: middle(first), max: middle(last) }.grown(0.5);
    let squares: Vec<Place> =
        (first.0..=last.0).flat_map(|x| (first.1..=last.1).map(move |y| (x, y))).collect();

    let mut scene = Scene::viewing(view, PIXELS_A_SQUARE, GROUND, Vec::new());
    scene.push(stroke(grid(view), GRID, 1.0 / PIXELS_A_SQUARE), Provenance::SCENERY);
    for (place, share) in shares(world.terrain.light, &squares) {
        scene.push(fill(disc(place, 0.42 * share), LIGHT), Provenance::SCENERY);
    }
    for (place, share) in shares(world.terrain.minerals, &squares) {
        scene.push(fill(square(place, 0.55 * share, 45.0), MINERALS), Provenance::SCENERY);
    }
    for &place in &world.terrain.rocks {
        scene.push(fill(square(place, 0.9, 0.0), ROCK), Provenance::SCENERY);
    }
    for ((from, to), provenance) in trail(world) {
        let line = Geometry::Line { from: middle(from), to: middle(to) };
        scene.push(stroke(line, TRAIL, 0.16), provenance);
    }
    scene.push(stroke(disc(START, 0.36), RING, 0.09), Provenance::SCENERY);
    for (&place, &(child, provenance)) in &world.children {
        let color = if child == Child::Friend { FRIEND } else { STRANGER };
        scene.push(fill(disc(place, 0.3), color), provenance);
    }
    scene.push(fill(arrow(world), BOT), world.steered_by);
    scene
}

/// The first and last squares to show: all that was visited or placed, and one more on each side.
fn crop(world: &World) -> (Place, Place) {
    let peaks = [world.terrain.light, world.terrain.minerals].map(|spread| match spread {
        Spread::Peak(place) => place,
        _ => START,
    });
    let visited = world.moves.keys().map(|(from, _)| from).chain([&world.bot]);
    let places = visited.chain(world.children.keys()).chain(&world.terrain.rocks).chain(&peaks);
    let (first, last) = places.fold((START, START), |(first, last), &(x, y)| {
        ((first.0.min(x), first.1.min(y)), (last.0.max(x), last.1.max(y)))
    });
    let moved = |(x, y): Place, by: i32| ((x + by).clamp(0, SIDE - 1), (y + by).clamp(0, SIDE - 1));
    (moved(first, -1), moved(last, 1))
}

/// All the lines between squares as one, which turns round outside the view.
fn grid(view: Bounds) -> Geometry {
    let outside = view.grown(1.0);
    let zigzag = |from: f64, count: f64, ends: [f64; 2]| {
        (1..count as usize).flat_map(move |line| {
            [line % 2, 1 - line % 2].map(|end| (from + line as f64, ends[end]))
        })
    };
    let upright = zigzag(view.min.x, view.width(), [outside.min.y, outside.max.y])
        .map(|(x, y)| Point::new(x, y));
    let level = zigzag(view.min.y, view.height(), [outside.min.x, outside.max.x])
        .map(|(y, x)| Point::new(x, y));
    let mut points: Vec<Point> = upright.collect();
    points.extend(points.last().map(|last| Point::new(outside.max.x, last.y)));
    Geometry::Polyline(points.into_iter().chain(level).collect())
}

/// How much each square has, from a little up to 1 for the richest in view. None if all are equal.
fn shares(spread: Spread, squares: &[Place]) -> impl Iterator<Item = (Place, f64)> {
    let amounts = || squares.iter().map(|&place| spread.at(place));
    let (least, most) = (amounts().min().unwrap_or(0), amounts().max().unwrap_or(0));
    let share = move |place| f64::from(spread.at(place) - least + 1) / f64::from(most - least + 1);
    squares.iter().filter(move |_| most > least).map(move |&place| (place, share(place)))
}

/// Each stretch once and in a fixed order, so that the same trail gives the same pixels however it
/// was walked. A step over the edge is drawn on both sides.
fn trail(world: &World) -> BTreeMap<(Place, Place), Provenance> {
    let mut stretches = BTreeMap::new();
    for (&(from, (across, down)), &provenance) in &world.moves {
        let to = neighbour(from, (across, down));
        let leaving = (from, (from.0 + across, from.1 + down));
        let arriving = ((to.0 - across, to.1 - down), to);
        for (start, end) in [leaving, arriving] {
            let first = stretches.entry((start.min(end), start.max(end))).or_insert(provenance);
            if provenance.order < first.order {
                *first = provenance;
            }
        }
    }
    stretches
}

fn square(place: Place, side: f64, rotation: f64) -> Geometry {
    Geometry::Rect { center: middle(place), size: Point::new(side, side), rotation }
}

fn disc(place: Place, radius: f64) -> Geometry {
    Geometry::Circle { center: middle(place), radius }
}

fn arrow(world: &World) -> Geometry {
    let turn = Point::direction(45.0 * world.facing as f64);
    let corners = [(0.0, -0.46), (0.3, 0.28), (-0.3, 0.28)];
    Geometry::Polygon(
        corners.map(|(x, y)| middle(world.bot) + Point::new(x, y).turned(turn)).into(),
    )
}

fn middle((x, y): Place) -> Point {
    Point::new(x.into(), y.into())
}

fn fill(geometry: Geometry, color: Color) -> Shape {
    Shape { geometry, color, style: Style::Fill }
}

fn stroke(geometry: Geometry, color: Color, width: f64) -> Shape {
    Shape { geometry, color, style: Style::Stroke { width, round_caps: true } }
}
