//! Scores our read-out and the automatic mask on photographs of flat textures, laid on known shapes.
//!
//! `cargo run --example photographs -- TEXTURE...` prints the table in `docs/depth-refined.md`.

use cortexture::Plane;
use cortexture::depth::{Model, compare};
use cortexture::formats::decode::decode;
use cortexture::progress::SILENT;
use cortexture::scene::figure_ground;
use cortexture::scores::overlap;
use cortexture::signal::random::{Random, seeded, white_noise};
use cortexture::signal::resample::{resize, sample};
use rand::RngExt;

const SIDE: usize = 384;
/// Samples along a pixel's side.
const FINE: usize = 3;
/// The side of the squares in which a texture is laid on a doubly curved shape.
const PATCH_PX: f32 = 45.0;

/// What is seen at a place: where it is on the texture, its height, and its slope right and down.
type Seen = Option<([f32; 2], f32, [f32; 2])>;
type Shape = Box<dyn Fn(f32, f32) -> Seen>;
type Maker = fn(&mut Random) -> Shape;

const SHAPES: [(&str, Maker); 6] = [
    ("Flat", |_| Box::new(|x, y| Some(([x, y], 0.0, [0.0; 2])))),
    ("Floor", |random| plane(random.random_range(-10.0..10.0), random)),
    ("Wall", |random| plane([-90.0, 90.0][random.random_range(0..2)], random)),
    ("Pillar", pillar),
    ("Ball", |random| {
        let radius: f32 = random.random_range(120.0..165.0);
        in_patches(move |x, y| (radius * radius - x * x - y * y).sqrt())
    }),
    ("Hill, off centre", |random| {
        let [u, v]: [f32; 2] = [(); 2].map(|()| random.random_range(-50.0..50.0));
        in_patches(move |x, y| 130.0 * (-((x - u).powi(2) + (y - v).powi(2)) / 9800.0).exp())
    }),
];

/// A plane in perspective, which recedes `turn_deg` away from straight up.
fn plane(turn_deg: f32, random: &mut Random) -> Shape {
    let slant = random.random_range(40.0..62.0_f32).to_radians();
    let focal = SIDE as f32 / 2.0 / random.random_range(17.5..25.0_f32).to_radians().tan();
    let (sin, cos) = turn_deg.to_radians().sin_cos();
    Box::new(move |x, y| {
        let (x, y) = (x * cos + y * sin, y * cos - x * sin);
        let distance = 1.0 / (1.0 + y / focal * slant.tan());
        Some(([x * distance, y * distance / slant.cos()], -focal * distance, [0.0; 2]))
    })
}

fn pillar(random: &mut Random) -> Shape {
    let radius: f32 = random.random_range(110.0..150.0);
    Box::new(move |x, y| {
        let angle = (x.abs() < radius).then(|| (x / radius).asin())?;
        Some(([radius * angle, y], radius * angle.cos(), [-angle.tan(), 0.0]))
    })
}

/// No flat texture fits such a shape, so each cube of space has its own piece, laid along the
/// surface where the cube's middle is seen. `height` is NaN beyond the outline.
fn in_patches(height: impl Fn(f32, f32) -> f32 + 'static) -> Shape {
    Box::new(move |x, y| {
        let slope = |x: f32, y: f32| {
            [height(x + 0.05, y) - height(x - 0.05, y), height(x, y + 0.05) - height(x, y - 0.05)]
                .map(|rise| 10.0 * rise)
        };
        let (z, here) = (height(x, y), slope(x, y));
        let [u, v, w] = [x, y, z].map(|at| PATCH_PX * (at / PATCH_PX).round());
        let usable = |slope: &[f32; 2]| slope.iter().all(|part| part.is_finite());
        let [p, q] = [slope(u, v), slope(0.8 * u, 0.8 * v), [0.0; 2]].into_iter().find(usable)?;
        // The turn that takes the patch's normal to the line of sight.
        let secant = (1.0 + p * p + q * q).sqrt();
        let lift = ((z - w) - (p * (x - u) + q * (y - v)) / (1.0 + secant)) / secant;
        let place = [x + p * lift + 3.1 * w + 1.7 * v, y + q * lift + 2.3 * u];
        usable(&here).then_some((place, z, here))
    })
}

/// A texture at a standard contrast, mirrored without end.
fn endless(texture: &Plane, zoom: f32) -> impl Fn([f32; 2]) -> f32 {
    let (mean, deviation) = (texture.mean().unwrap_or(0.0), texture.std(0.0) + 1e-6);
    let fold = move |at: f32, len: usize| {
        let last = (len - 1) as f32;
        last - ((at / zoom + last / 2.0).rem_euclid(2.0 * last) - last).abs()
    };
    move |[x, y]| {
        let grey = sample(texture, fold(y, texture.nrows()), fold(x, texture.ncols()));
        0.5 + 0.16 * (grey - mean) / deviation
    }
}

/// The shaded, noisy picture, its mask and its depth.
fn draw(shape: &Shape, texture: &Plane, ground: &Plane, random: &mut Random) -> [Plane; 3] {
    let (texture, ground) = (endless(texture, random.random_range(0.8..1.6)), endless(ground, 1.2));
    let place = |at: usize, fine: usize| (at as f32 + 0.5) / fine as f32 - SIDE as f32 / 2.0;
    let from_the_right: f32 = random.random_range(-0.5..0.5);
    let image = Plane::from_shape_fn((SIDE * FINE, SIDE * FINE), |(y, x)| {
        let (x, y) = (place(x, FINE), place(y, FINE));
        shape(x, y).map_or_else(
            || ground([x, y]),
            |(at, _, [p, q])| {
                let facing = (0.75 - from_the_right * p + 0.45 * q) / (1.0 + p * p + q * q).sqrt();
                texture(at) * (0.45 + 0.75 * facing.max(0.0))
            },
        )
    });
    let image = resize(&image, (SIDE, SIDE)) + white_noise((SIDE, SIDE), random) * 0.008;
    let map = |value: fn(Seen) -> f32| {
        Plane::from_shape_fn((SIDE, SIDE), |(y, x)| value(shape(place(x, 1), place(y, 1))))
    };
    [image, map(|seen| f32::from(seen.is_some())), map(|seen| seen.map_or(0.0, |seen| -seen.1))]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut textures = Vec::new();
    for path in std::env::args().skip(1) {
        textures.push(decode(&mut std::fs::read(path)?, &Default::default())?.grey);
    }
    if textures.len() < 2 {
        return Err(
            "Give at least two pictures of textures. Each is the ground for another.".into()
        );
    }
    println!(
        "| Shape | Median r, or relief | r above 0.9, or relief under 10 px | Overlap above 0.9 |"
    );
    for (stream, (name, shape)) in (0..).zip(SHAPES) {
        let (mut random, mut scores, mut found) = (seeded(1, stream), Vec::new(), 0);
        for (texture, ground) in textures.iter().zip(textures.iter().cycle().skip(1)) {
            let [image, mask, depth] = draw(&shape(&mut random), texture, ground, &mut random);
            let shape =
                Model::default().run(&image, Some(&mask), &Default::default(), &[], SILENT)?;
            let relief = shape.depth.fold(0.0, |far: f32, depth| far.max(*depth));
            let r = compare(Some(&depth), &shape.depth, Some(&mask), [None; 2])?.correlation;
            scores.push(r.map_or((relief, relief < 10.0), |r| (r, r > 0.9)));
            found += usize::from(overlap(&figure_ground(&image)?.mask, &mask) > 0.9);
        }
        scores.sort_by(|a, b| a.0.total_cmp(&b.0));
        let good = scores.iter().filter(|score| score.1).count();
        println!("| {name} | {:.2} | {good} | {found} |", scores[scores.len() / 2].0);
    }
    Ok(())
}
