//! Live values that a lab reports beside its picture.

use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use nalgebra_glm::{Mat3, Mat4, Vec2, Vec3, Vec4};

/// A value for [`Frame::readout`](super::Frame::readout). Numbers, text, vectors, matrices,
/// plots and `Option`s of them turn into one by themselves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Readout {
    /// Nothing, such as the object picked on the background. In JSON, `null`.
    None,
    /// A count.
    Integer(i64),
    /// A measure.
    Number(f32),
    /// Words.
    Text(String),
    /// A position, a direction or a color.
    Vector(Vec3),
    /// Two or four coordinates.
    Numbers(Vec<f32>),
    /// By its rows.
    Matrix(Vec<Vec<f32>>),
    /// A curve. In JSON, an array of `[x, y]`.
    Plot(Plot),
    /// Many lines, shown below the picture. In JSON, a string.
    Listing(Listing),
    /// A measured time. In JSON, its milliseconds.
    Timing(Timing),
}

/// Text that the user can search and save: code, a table, a drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    pub(crate) text: String,
    pub(crate) extension: &'static str,
}

impl Listing {
    /// `extension` is that of a file that it is saved to, without the dot.
    pub fn new(text: impl Into<String>, extension: &'static str) -> Self {
        Self { text: text.into(), extension }
    }

    /// All its lines.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// From a [`Duration`]. It differs from run to run, so all are equal: two pictures of one view are
/// still the same.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub(crate) milliseconds: f32,
}

impl PartialEq for Timing {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Readout {
    pub(crate) fn as_listing(&self) -> Option<&Listing> {
        if let Self::Listing(listing) = self { Some(listing) } else { None }
    }
}

/// The graph of a function, for the panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub(crate) x_label: &'static str,
    pub(crate) points: Vec<[f32; 2]>,
    pub(crate) marked: Option<[f32; 2]>,
}

impl Plot {
    /// Samples `y(x)` over `range`, with a dot on the curve at x = `mark`.
    pub fn new(
        x_label: &'static str,
        range: RangeInclusive<f32>,
        mark: Option<f32>,
        y: impl Fn(f32) -> f32,
    ) -> Self {
        const STEPS: u8 = 64;
        let x = |step| {
            range.start() + (range.end() - range.start()) * f32::from(step) / f32::from(STEPS)
        };
        let point = |x| [x, y(x)];
        let marked = mark.filter(|x| range.contains(x)).map(point);
        Self { x_label, points: (0..=STEPS).map(x).map(point).collect(), marked }
    }

    /// The lowest and the highest x and y shown. The y axis holds at least 0 to 1.
    pub(crate) fn bounds(&self) -> [[f32; 2]; 2] {
        let ys = || self.points.iter().map(|[_, y]| *y);
        let (first, last) = (self.points[0], self.points[self.points.len() - 1]);
        [[first[0], ys().fold(0.0, f32::min)], [last[0], ys().fold(1.0, f32::max)]]
    }
}

impl fmt::Display for Readout {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // Adding zero turns −0 into 0.
        let short = |number: f32| (f64::from(number) * 1e4).round() / 1e4 + 0.0;
        match self {
            Self::None => write!(f, "none"),
            Self::Integer(count) => write!(f, "{count}"),
            Self::Number(number) => write!(f, "{}", short(*number)),
            Self::Text(text) => write!(f, "{text}"),
            Self::Vector(v) => write!(f, "{}, {}, {}", short(v.x), short(v.y), short(v.z)),
            Self::Numbers(numbers) => {
                write!(
                    f,
                    "{}",
                    Vec::from_iter(numbers.iter().map(|own| short(*own).to_string())).join(", ")
                )
            }
            Self::Matrix(rows) => {
                let entry = |own: &f32| format!("{:7.2}", (own * 100.0).round() / 100.0 + 0.0);
                let row = |row: &Vec<f32>| String::from_iter(row.iter().map(entry));
                write!(f, "{}", Vec::from_iter(rows.iter().map(row)).join("\n"))
            }
            Self::Listing(listing) => write!(f, "{}", listing.text),
            Self::Timing(timing) => write!(f, "{:.2}", timing.milliseconds),
            Self::Plot(plot) => {
                const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
                let [[left, low], [right, high]] = plot.bounds();
                let bar =
                    |&[_, y]: &[f32; 2]| BARS[(((y - low) / (high - low) * 8.0) as usize).min(7)];
                let bars: String = plot.points.iter().step_by(2).map(bar).collect();
                write!(f, "{bars} ({} from {left} to {right})", plot.x_label)
            }
        }
    }
}

macro_rules! readouts_from {
    ($($type:ty => $convert:expr,)*) => {$(
        impl From<$type> for Readout {
            fn from(value: $type) -> Self {
                $convert(value)
            }
        }
    )*};
}

readouts_from! {
    i32 => |count: i32| Self::Integer(count.into()),
    u32 => |count: u32| Self::Integer(count.into()),
    u64 => |count| Self::Integer(count as i64),
    usize => |count| Self::Integer(count as i64),
    f32 => Self::Number,
    String => Self::Text,
    &str => |text: &str| Self::Text(text.into()),
    Vec3 => Self::Vector,
    Vec2 => |vector: Vec2| Self::Numbers(vector.as_slice().into()),
    Vec4 => |vector: Vec4| Self::Numbers(vector.as_slice().into()),
    Mat3 => |matrix: Mat3| Self::Matrix(matrix.transpose().data.0.map(Vec::from).into()),
    Mat4 => |matrix: Mat4| Self::Matrix(matrix.transpose().data.0.map(Vec::from).into()),
    Plot => Self::Plot,
    Listing => Self::Listing,
    Duration => |took: Duration| Self::Timing(Timing { milliseconds: took.as_secs_f32() * 1e3 }),
}

impl<T: Into<Readout>> From<Option<T>> for Readout {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}
