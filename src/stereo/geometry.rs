//! How two eyes see a slanted plane (Greenwald & Knill 2009, section 2).
//!
//! x is right, y up and z towards the viewer. Both eyes aim at the origin, which is on the plane.
//! The plane is spun about its normal, then slanted so that the side in the direction of the tilt
//! recedes. Orientations are those of lines, anticlockwise from horizontal.

use crate::{Error, Result};

/// The paper's display has 3779.5 pixels to the metre (section 3.1).
pub const PIXELS_PER_CM: f64 = 37.795;

/// One of the two eyes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Eye {
    /// The left eye.
    Left,
    /// The right eye.
    Right,
}

/// Both eyes, left first.
pub const EYES: [Eye; 2] = [Eye::Left, Eye::Right];

/// Everything about a view of the plane but its slant, which is what the model must find.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Viewing {
    /// τ: the direction in which the plane recedes.
    pub tilt_deg: f64,
    /// φ: the orientation of the texture's lines before the plane is slanted.
    pub spin_deg: f64,
    /// d: from between the eyes to the plane.
    pub distance_cm: f64,
    /// PD: between the eyes.
    pub interpupillary_cm: f64,
}

/// Brings a difference of orientations into −90°..90°.
pub fn wrap_deg(angle_deg: f64) -> f64 {
    (angle_deg + 90.0).rem_euclid(180.0) - 90.0
}

impl Viewing {
    /// The paper's standard conditions (section 3.2).
    pub const PAPER: Self =
        Self { tilt_deg: 90.0, spin_deg: 90.0, distance_cm: 50.0, interpupillary_cm: 6.5 };

    /// The vergence angle v, in radians: Eq 2.2.
    pub fn vergence(&self) -> f64 {
        2.0 * (self.interpupillary_cm / (2.0 * self.distance_cm)).atan()
    }

    /// The two arctangents of Eq 2.1: the orientation, from 0° to 180°, at which the left and the
    /// right eye see a line of the texture that passes through fixation.
    pub fn line_orientations_deg(&self, slant_deg: f64) -> [f64; 2] {
        let [alpha, tau, phi] = [slant_deg, self.tilt_deg, self.spin_deg].map(f64::to_radians);
        let half_v = self.vergence() / 2.0;
        let rise = phi.sin() * (tau.cos().powi(2) + alpha.cos() * tau.sin().powi(2))
            - phi.cos() * (alpha / 2.0).sin().powi(2) * (2.0 * tau).sin();
        let run = half_v.cos()
            * (alpha.cos() * tau.cos() * (tau - phi).cos() + tau.sin() * (tau - phi).sin());
        let parallax = (tau - phi).cos() * half_v.sin() * alpha.sin();
        [run - parallax, run + parallax].map(|run| rise.atan2(run).to_degrees().rem_euclid(180.0))
    }

    /// Eq 2.1, left minus right, wrapped to ±90°.
    pub fn orientation_disparity_deg(&self, slant_deg: f64) -> f64 {
        let [left, right] = self.line_orientations_deg(slant_deg);
        wrap_deg(left - right)
    }

    /// The change of slant that changes Eq 2.1 by 1°, to first order: the finest that an orientation
    /// acuity of 1° allows (section 2). It is at most 180°, which is to say no resolution at all.
    pub fn slant_resolution_deg(&self, slant_deg: f64) -> f64 {
        const STEP_DEG: f64 = 1e-3;
        let [low, high] =
            [-0.5, 0.5].map(|side| self.orientation_disparity_deg(slant_deg + side * STEP_DEG));
        (STEP_DEG / wrap_deg(high - low).abs()).min(180.0)
    }

    /// The change of position disparity over the angle that it takes, along the tilt at fixation.
    pub fn disparity_gradient(&self, slant_deg: f64) -> f64 {
        let ((sin, cos), tau) = ((self.vergence() / 2.0).sin_cos(), self.tilt_deg.to_radians());
        2.0 * sin * slant_deg.to_radians().tan().abs() / (cos * tau.cos()).hypot(tau.sin())
    }

    /// The slant at which the disparity gradient reaches 1, beyond which people cannot fuse.
    pub fn fusion_limit_deg(&self) -> f64 {
        self.disparity_gradient(45.0).recip().atan().to_degrees()
    }

    /// The steepest slant, rounded down to 0.1°, at which the plane fills a square of
    /// `side_px` about fixation in both eyes. Beyond it the square takes in the horizon.
    pub fn horizon_limit_deg(&self, side_px: usize) -> f64 {
        let (half, (sin, cos)) = (side_px as f64 / 2.0, self.tilt_deg.to_radians().sin_cos());
        let corners = [(-half, -half), (-half, half), (half, -half), (half, half)];
        let rays = EYES.into_iter().flat_map(|eye| {
            corners.map(|(x, y)| Projection::new(self, 0.0, eye).ray_through(x, y))
        });
        let limits = rays.map(|[x, y, z]| (-z).atan2((x * cos + y * sin).abs()).to_degrees());
        (10.0 * limits.fold(90.0, f64::min)).floor() / 10.0
    }

    /// Refuses slants of which any, give or take `margin_deg`, passes the horizon limit.
    pub fn check_slants(&self, slants_deg: &[f64], margin_deg: f64, side_px: usize) -> Result<()> {
        let limit = self.horizon_limit_deg(side_px) - margin_deg;
        slants_deg.iter().find(|slant| slant.abs() > limit).map_or(Ok(()), |slant| {
            Err(Error::Option(format!(
                "At a slant of {slant}° one eye sees the surface edge on or from behind. With \
                 this tilt and distance, keep the slant within ±{limit:.1}°, or move further away."
            )))
        })
    }
}

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// One eye's perspective view. Its image plane passes through fixation, square to its line of
/// sight, so a pixel is the same length on the image and on a plane that faces the eye.
#[derive(Debug, Clone, Copy)]
pub struct Projection {
    position: Vector,
    rightward: Vector,
    /// Along the texture's lines, across them, and the normal.
    axes: [Vector; 3],
}

impl Projection {
    /// The view from `eye` of the plane at a slant.
    pub fn new(viewing: &Viewing, slant_deg: f64, eye: Eye) -> Self {
        let side = if eye == Eye::Left { -0.5 } else { 0.5 };
        let (sin_turn, cos_turn) = (side * viewing.vergence()).sin_cos();
        let (sin_slant, cos_slant) = slant_deg.to_radians().sin_cos();
        let (sin_tilt, cos_tilt) = viewing.tilt_deg.to_radians().sin_cos();
        let receding = [cos_slant * cos_tilt, cos_slant * sin_tilt, -sin_slant];
        let hinge = [-sin_tilt, cos_tilt, 0.0];
        let on_plane = |spin_deg: f64| {
            let (sin, cos) = (spin_deg - viewing.tilt_deg).to_radians().sin_cos();
            [0, 1, 2].map(|i| cos * receding[i] + sin * hinge[i])
        };
        let normal = [sin_slant * cos_tilt, sin_slant * sin_tilt, cos_slant];
        let position_cm = [side * viewing.interpupillary_cm, 0.0, viewing.distance_cm];
        Self {
            position: position_cm.map(|cm| cm * PIXELS_PER_CM),
            rightward: [cos_turn, 0.0, -sin_turn],
            axes: [on_plane(viewing.spin_deg), on_plane(viewing.spin_deg + 90.0), normal],
        }
    }

    /// The point of the texture, along and across its lines, that is seen at (x, y) pixels from
    /// fixation. `None` beyond the horizon, and if the eye is behind the plane.
    pub fn texture_point(&self, x: f64, y: f64) -> Option<[f64; 2]> {
        let (ray, [along, across, normal]) = (self.ray_through(x, y), self.axes);
        let (height, descent) = (dot(self.position, normal), -dot(ray, normal));
        (height > 0.0 && descent > 0.0).then(|| {
            [along, across].map(|axis| dot(self.position, axis) + height / descent * dot(ray, axis))
        })
    }

    fn ray_through(&self, x: f64, y: f64) -> Vector {
        [x * self.rightward[0] - self.position[0], y, x * self.rightward[2] - self.position[2]]
    }
}
