//! Soft dots and hairlines on an opaque bitmap.

use super::geometry::Point;

#[cfg_attr(feature = "wasm", tsify::declare)]
pub type Colour = [u8; 3];

pub struct Bitmap {
    width: usize,
    height: usize,
    /// Red, green, blue and alpha, row by row.
    pub pixels: Vec<[u8; 4]>,
}

impl Bitmap {
    pub fn new(width: usize, height: usize, [red, green, blue]: Colour) -> Self {
        Self { width, height, pixels: vec![[red, green, blue, 255]; width * height] }
    }

    #[inline]
    fn blend(&mut self, x: i32, y: i32, colour: Colour, opacity: f32) {
        if (x as usize) < self.width && (y as usize) < self.height {
            blend(&mut self.pixels[y as usize * self.width + x as usize], colour, opacity);
        }
    }

    #[inline]
    pub fn dot(&mut self, Point { x, y }: Point, radius: f32, colour: Colour) {
        if radius < 0.4 {
            return self.blend(x.floor() as i32, y.floor() as i32, colour, 5.0 * radius * radius + 0.05);
        }
        let reach = radius + 0.5;
        for row in (y - reach + 0.5).floor() as i32..(y + reach + 0.5) as i32 {
            for column in (x - reach + 0.5).floor() as i32..(x + reach + 0.5) as i32 {
                let distance = Point { x: column as f32 + 0.5 - x, y: row as f32 + 0.5 - y }.length();
                self.blend(column, row, colour, (reach - distance).clamp(0.0, 1.0));
            }
        }
    }

    /// Lays the colour over each pixel by its ink, which saturates as layers of a thin wash would.
    pub fn wash(&mut self, ink: &Ink, colour: Colour) {
        for (pixel, &amount) in self.pixels.iter_mut().zip(&ink.amounts).filter(|(_, amount)| **amount > 0.0) {
            blend(pixel, colour, amount / (1.0 + amount));
        }
    }
}

#[inline]
fn blend(pixel: &mut [u8; 4], colour: Colour, opacity: f32) {
    let share = (256.0 * opacity) as i32;
    for (channel, wanted) in pixel.iter_mut().zip(colour) {
        *channel = (i32::from(*channel) + (((i32::from(wanted) - i32::from(*channel)) * share + 128) >> 8)) as u8;
    }
}

/// Lines added up, where each is too faint to blend in eight bits.
pub struct Ink {
    width: usize,
    height: usize,
    amounts: Vec<f32>,
}

impl Ink {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, amounts: vec![0.0; width * height] }
    }

    /// Returns how many columns of pixels it crossed.
    pub fn line(&mut self, from: Point, to: Point, amount: f32) -> usize {
        // The line is walked along its longer axis, and shared between two pixels across it.
        let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let turned = |point: Point| if is_steep { Point { x: point.y, y: point.x } } else { point };
        let mut ends = [turned(from), turned(to)];
        ends.sort_by(|a, b| a.x.total_cmp(&b.x));
        let [start, end] = ends;
        let [length, breadth] = if is_steep { [self.height, self.width] } else { [self.width, self.height] };
        let [stride_along, stride_across] = if is_steep { [self.width, 1] } else { [1, self.width] };
        let slope = (end.y - start.y) / (end.x - start.x).max(1e-6);
        let columns = start.x as usize..(end.x as usize).min(length);
        for along in columns.clone() {
            let across = start.y + slope * (along as f32 + 0.5 - start.x) - 0.5;
            if across >= 0.0 && (across as usize) < breadth - 1 {
                let first = along * stride_along + across as usize * stride_across;
                let share = across - (across as usize) as f32;
                self.amounts[first] += amount * (1.0 - share);
                self.amounts[first + stride_across] += amount * share;
            }
        }
        columns.len()
    }
}
