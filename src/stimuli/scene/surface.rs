//! The geometry of each shape. Shapes are written for a picture that spans −1 to 1, with y down.

use super::{SceneOptions, SceneShape};
use crate::Plane;
use crate::signal::fourier::fft::Complex;
use crate::signal::lanes::load_padded;
use crate::signal::random::{Random, seeded};
use crate::signal::threads::parallel;
use rand::RngExt;
use std::f32::consts::TAU;
use wide::f32x4;

/// A plane ends where it is this many times as far as at the picture's centre.
const HORIZON: f32 = 6.0;
/// Half the side of a square sheet.
const SHEET: f32 = 0.8;

/// For each pixel of a row, its height and its distance inside the outline.
type Row = Vec<(f32, f32)>;

/// What the camera sees of one surface.
pub struct Surface {
    /// Pixels toward the camera. Continuous across the outline.
    pub height: Plane,
    /// The share of each pixel that the surface covers.
    pub cover: Plane,
    /// One over the camera's distance in pixels: 0 for an orthographic view.
    pub perspective: f32,
    /// How far the whole surface leans back, in radians.
    pub lean: f32,
}

impl Surface {
    /// A flat surface that faces the camera and fills the picture.
    pub fn wall(size: usize) -> Self {
        Self::draw(size, &|_| (0.0, 1.0))
    }

    /// The point seen at `(x, y)` pixels from the picture's centre, given its height.
    pub fn point(&self, x: f32, y: f32, height: f32) -> [f32; 3] {
        let spread = self.spread(height);
        [x * spread, y * spread, height]
    }

    /// The length that one pixel spans at a height.
    pub fn spread(&self, height: f32) -> f32 {
        1.0 - height * self.perspective
    }

    /// `shape` gives a place's height, and its distance inside the outline.
    fn draw(size: usize, shape: &(dyn Fn(Complex) -> (f32, f32) + Sync)) -> Self {
        Self::draw_rows(size, &|y, xs| xs.iter().map(|&x| shape(Complex::new(x, y))).collect())
    }

    /// The same, for a `shape` that takes a row's y and every x on it.
    fn draw_rows(size: usize, shape: &(dyn Fn(f32, &[f32]) -> Row + Sync)) -> Self {
        let unit = size as f32 / 2.0;
        let places: Vec<f32> = (0..size).map(|index| (index as f32 + 0.5) / unit - 1.0).collect();
        let rows = parallel::map(size, &|y| shape(places[y], &places));
        let height = Plane::from_shape_fn((size, size), |(y, x)| rows[y][x].0 * unit);
        let cover = Plane::from_shape_fn((size, size), |(y, x)| {
            (0.5 + rows[y][x].1 * unit).clamp(0.0, 1.0)
        });
        Self { height, cover, perspective: 0.0, lean: 0.0 }
    }
}

/// The surfaces of a scene, from back to front.
pub fn of_scene(options: &SceneOptions) -> Vec<Surface> {
    let (size, random) = (options.size, &mut seeded(options.seed, 0));
    let (lean, view) = (options.slant.to_radians(), (options.field_of_view / 2.0).to_radians());
    let in_perspective =
        |surface| Surface { perspective: 2.0 * view.tan() / size as f32, ..surface };
    let mut surfaces = match options.shape {
        SceneShape::Hemisphere => vec![hemisphere(size, random)],
        SceneShape::ConvexBell => vec![in_perspective(bell(size, 0.7, view, None))],
        SceneShape::ConcaveBell => vec![in_perspective(bell(size, -0.7, view, None))],
        SceneShape::ConvexSheet => vec![in_perspective(bell(size, 0.7, view, Some(SHEET)))],
        SceneShape::ConcaveSheet => vec![in_perspective(bell(size, -0.7, view, Some(SHEET)))],
        SceneShape::Folded => vec![in_perspective(folded(size, view, random))],
        SceneShape::Incline => vec![incline(size, lean, random)],
        SceneShape::Cylinder => vec![cylinder(size, random)],
        SceneShape::Plane => vec![in_perspective(plane(size, lean, view))],
        SceneShape::Corrugation => vec![corrugation(size, lean, random)],
        SceneShape::Objects => objects(size, random),
        shape => vec![body(size, shape, Complex::ZERO, 0.86, random)],
    };
    if options.flat {
        for surface in &mut surfaces {
            surface.height.fill(0.0);
            surface.lean = 0.0;
        }
    }
    surfaces
}

/// A place between `near` and `far` from the origin, in any direction.
fn offset(near: f32, far: f32, random: &mut Random) -> Complex {
    Complex::from_polar(random.random_range(near..far), random.random_range(0.0..TAU))
}

fn dome(radius: f32, distance: f32) -> f32 {
    (radius * radius - distance * distance).max(0.0).sqrt()
}

fn hemisphere(size: usize, random: &mut Random) -> Surface {
    let (centre, radius) = (offset(0.0, 0.2, random), random.random_range(0.52..0.62));
    Surface::draw(size, &|at| (dome(radius, (at - centre).norm_sqr().sqrt()), 1.0))
}

/// A ridge or a valley that runs up the picture, met by each ray after a few corrections. It
/// fills the picture, or is a square sheet that ends at `half_side` (Fig 10).
fn bell(size: usize, amplitude: f32, view: f32, half_side: Option<f32>) -> Surface {
    let profile = |x: f32| amplitude * ((-x * x / 0.18).exp() - 0.5);
    let along_ray = |column: usize| {
        let x = (2 * column + 1) as f32 / size as f32 - 1.0;
        (0..40).fold(0.0, |z, _| 0.5 * (z + profile(x * (1.0 - z * view.tan()))))
    };
    let heights: Vec<f32> = (0..size).map(along_ray).collect();
    Surface::draw(size, &|at| {
        let height = heights[((at.re + 1.0) * size as f32 / 2.0) as usize];
        let inside = |half: f32| half / (1.0 - height * view.tan()) - at.re.abs().max(at.im.abs());
        (height, half_side.map_or(1.0, inside))
    })
}

/// A thick roll, curled so that its head lies over its tail (Figs 12 and 14). The head's outline
/// meets the tail's in a T-junction. The roll is the union of balls along a rising spiral.
fn folded(size: usize, view: f32, random: &mut Random) -> Surface {
    const BALLS: usize = 96;
    let (first, focus) = (random.random_range(0.0..TAU), view.tan());
    let curl = random.random_range(1.0..1.06) * TAU;
    let balls = (0..BALLS).map(|index| {
        let along = index as f32 / (BALLS - 1) as f32;
        let centre = Complex::from_polar(0.42 + 0.02 * along, first + curl * along);
        (centre, along - 0.85, 0.5 - 0.1 * along)
    });
    let balls: Vec<_> = balls.collect();
    let cast_four_rays = |x: f32x4, y: f32| {
        // A ray passes through (x, y) at height 0, and drifts by (u, v) with each unit of height.
        let (u, v) = (-x * focus, -y * focus);
        let stretch = 1.0 + (u * u + v * v);
        let (mut front, mut inside, length) = (f32x4::ZERO, -f32x4::ONE, stretch.sqrt());
        let root = |square: f32x4| square.fast_max(f32x4::ZERO).sqrt();
        for &(centre, height, radius) in &balls {
            let (dx, dy) = (x + u * height - centre.re, y + v * height - centre.im);
            let nearest = -(dx * u + dy * v) / stretch;
            let miss = root(dx * dx + dy * dy - nearest * nearest * stretch);
            let hit = height + nearest + root(radius * radius - miss * miss) / length;
            // Of two hits the higher shows. Otherwise the ball that is missed by less does.
            let both = inside.fast_min(radius - miss).simd_gt(f32x4::ZERO);
            let hidden = both.select(front.simd_gt(hit), inside.simd_gt(radius - miss));
            (front, inside) = (hidden.select(front, hit), inside.fast_max(radius - miss));
        }
        front.to_array().into_iter().zip(inside.to_array())
    };
    Surface::draw_rows(size, &|y, xs| {
        (0..size).step_by(4).flat_map(|at| cast_four_rays(load_padded(xs, at), y)).collect()
    })
}

/// A doubly curved mound on a floor that is seen from far away (Fig 21).
fn incline(size: usize, lean: f32, random: &mut Random) -> Surface {
    let first = random.random_range(0.0..TAU);
    let hills = [(0.0, 0.42), (2.1, 0.34), (4.2, 0.26)].map(|(turn, height)| {
        (Complex::from_polar(random.random_range(0.38..0.48), first + turn), height)
    });
    let height = |at: Complex| {
        let hills = hills.map(|(place, height)| height * (-(at - place).norm_sqr() / 0.08).exp());
        at.im * lean.tan() + hills.iter().sum::<f32>()
    };
    Surface { lean, ..Surface::draw(size, &|at| (height(at), 1.0)) }
}

fn cylinder(size: usize, random: &mut Random) -> Surface {
    let turn = Complex::cis(random.random_range(-0.15..0.15));
    let (radius, half_length) = (random.random_range(0.56..0.66), 0.84);
    Surface::draw(size, &|at| {
        let at = at * turn;
        (dome(radius, at.re), (radius - at.re.abs()).min(half_length - at.im.abs()))
    })
}

/// A floor: the top of the picture is farthest.
fn plane(size: usize, lean: f32, view: f32) -> Surface {
    let (slope, focus) = (lean.tan(), view.tan());
    let surface = Surface::draw(size, &|at| {
        let nearness = 1.0 + at.im * slope * focus;
        let inside = (nearness - 1.0 / HORIZON) / (slope * focus).max(1e-3);
        (at.im * slope / nearness.max(0.9 / HORIZON), inside)
    });
    Surface { lean, ..surface }
}

fn corrugation(size: usize, lean: f32, random: &mut Random) -> Surface {
    let wave = Complex::from_polar(7.0, random.random_range(-0.9..-0.5));
    let phase = random.random_range(0.0..TAU);
    let height = |at: Complex| at.im * lean.tan() + 0.14 * ((at * wave).re + phase).sin();
    Surface { lean, ..Surface::draw(size, &|at| (height(at), 1.0)) }
}

fn objects(size: usize, random: &mut Random) -> Vec<Surface> {
    let turn = Complex::i().powi(random.random_range(0..4));
    let places = [
        (SceneShape::Bump, Complex::new(-0.4, -0.38), 0.5),
        (SceneShape::Hemisphere, Complex::new(0.57, -0.2), 0.35),
        (SceneShape::Wavy, Complex::new(0.1, 0.54), 0.39),
    ];
    places.map(|(shape, centre, radius)| body(size, shape, centre * turn, radius, random)).into()
}

/// A pebble with an uneven outline, and on it the hills or steps of `shape`.
fn body(
    size: usize,
    shape: SceneShape,
    centre: Complex,
    radius: f32,
    random: &mut Random,
) -> Surface {
    let (oval, lobed) = (offset(0.02, 0.06, random), offset(0.0, 0.03, random));
    let summit = offset(0.2, 0.4, random);
    let hill = |turn: f32, height: f32, random: &mut Random| {
        let place = Complex::from_polar(random.random_range(0.36..0.62), summit.arg() + turn);
        (place, height * random.random_range(0.75..1.25), random.random_range(0.15..0.25))
    };
    let (plumpness, hills) = match shape {
        SceneShape::Bump => (0.78, vec![(summit, 0.4, random.random_range(0.15..0.2))]),
        SceneShape::Wavy => {
            let hills = [(0.0, 0.42), (2.0, 0.34), (4.1, 0.26), (3.1, -0.14)];
            (0.6, hills.map(|(turn, height)| hill(turn, height, random)).into())
        }
        SceneShape::Terraces => (random.random_range(0.9..1.4), Vec::new()),
        _ => (1.0, Vec::new()),
    };
    // The radius of the rounded rim; and each step's radius, and its shift toward the summit.
    let (rim, steps): (f32, &[(f32, f32)]) = match shape {
        SceneShape::Terraces => (random.random_range(0.15..0.3), &[(0.58, 0.35), (0.24, 0.7)]),
        _ => (1.0, &[]),
    };
    Surface::draw(size, &|at| {
        let at = (at - centre) / radius;
        let reach = |at: Complex| {
            let distance = at.norm_sqr().sqrt().max(1e-6);
            let way = at / distance;
            distance / (1.0 + (way * way * (oval + way * lobed)).re)
        };
        let out = reach(at);
        if out > 1.1 {
            return (0.0, -1.0);
        }
        let hills = hills.iter().map(|&(place, height, width): &(Complex, f32, f32)| {
            height * (-(at - place).norm_sqr() / (2.0 * width * width)).exp()
        });
        let steps = steps.iter().map(|&(edge, shift)| {
            let up = (0.5 + (edge - reach(at - summit * shift)) / 0.17).clamp(0.0, 1.0);
            0.27 * up * up * (3.0 - 2.0 * up)
        });
        let height =
            plumpness * dome(rim, (out - 1.0 + rim).max(0.0)) + hills.chain(steps).sum::<f32>();
        (radius * height, radius * (1.0 - out))
    })
}
