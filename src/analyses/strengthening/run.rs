//! The strongest layout for each length of strip (Hua & Milani 2023).
//!
//! A layout is one unbroken strip, or none, on each face of an arch. They are taken in order of
//! length. Every mechanism met so far bounds a layout's strength from above, so most are ruled
//! out without being solved.

use std::ops::Range;

use schemars::JsonSchema;
use serde::Serialize;

use super::options::LayoutOptions;
use crate::analyses::collapse::both_ways::Solved;
use crate::analyses::collapse::limit::run::{Depth, Status, require_live_load};
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::job::Job;
use crate::base::certificate::Certificate;
use crate::base::error::{Error, Result};
use crate::blocks::limit::{Limit, Verdict, dissipations};
use crate::structure::build::{LinkRole, Model};
use crate::structure::keys::strengthening::{Face, Strip};
use crate::structure::keys::template::Template;
use crate::structure::templates::Curve;

const STATIONS: u32 = 10;
/// A longer layout joins the front only if it is stronger by this share.
const LEAST_GAIN: f64 = 1e-3;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct LayoutsResult {
    pub flow: Flow,
    /// The number of layouts compared.
    pub layouts: usize,
    /// The Pareto front: each is stronger than every shorter layout. The first is the bare arch.
    pub front: Vec<Layout>,
    /// The worst residuals of any layout on the front.
    pub certificate: Certificate,
    #[serde(skip)]
    pub both_ways: bool,
    /// The strongest.
    #[serde(skip)]
    pub strongest: State,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct Layout {
    /// The strip used: one voussoir's face for each joint that it holds.
    pub length: f64,
    /// `from` and `to` of the strip on this face, or null.
    pub intrados: Option<[f64; 2]>,
    pub extrados: Option<[f64; 2]>,
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplier: Option<f64>,
}

/// For each link of a fully strengthened ring: if it is a strip's, its face and its joint from the left.
fn places(
    model: &Model,
    ends: &[Vec<crate::geometry::plane::Point>; 2],
) -> Vec<Option<(usize, u32)>> {
    let links = model.assembly.links.iter().zip(&model.roles);
    links
        .map(|(link, role)| {
            let LinkRole::Strip { strip: face, .. } = *role else {
                return None;
            };
            let distance = |joint: &usize| {
                (ends[face][*joint] - model.assembly.origin - link.anchors[0].at).norm()
            };
            (0..ends[face].len())
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .map(|joint| (face, joint as u32))
        })
        .collect()
}

pub(crate) fn run(job: &mut Job, options: &LayoutOptions) -> Result<LayoutsResult> {
    let (Some(Template::Arch(arch)), Some(strip)) =
        (&job.description.template, job.description.strips.first())
    else {
        return Err(Error::input(
            "analysis.type",
            "this study needs an `arch` template, and one entry in `strips` for the material",
        ));
    };
    let mut description = job.description.clone();
    let whole = |face| Strip {
        face,
        from: 0.0,
        to: 1.0,
        path: Vec::new(),
        material: strip.material.clone(),
    };
    description.strips = vec![whole(Face::Intrados), whole(Face::Extrados)];
    let full = job.model(&description)?;
    require_live_load(&description, &full)?;
    let strips = crate::structure::templates::expand(&description)?.strips;
    let places = places(
        &full,
        &[0, 1].map(|face| {
            strips[face]
                .path
                .iter()
                .map(|&point| point.into())
                .collect()
        }),
    );
    let (count, curve) = (arch.ring.voussoirs, Curve::new(&arch.ring)?);
    let pitch = [0.0, arch.ring.thickness].map(|offset| curve.length(offset) / f64::from(count));

    let stations = options.stations.unwrap_or(STATIONS).min(count + 1);
    let station = |index: u32| (index * count + (stations - 1) / 2) / (stations - 1);
    let runs = (0..stations)
        .flat_map(|first| (first..stations).map(move |last| station(first)..station(last) + 1));
    let runs: Vec<Range<u32>> = std::iter::once(0..0).chain(runs).collect();
    let length = |layout: &[&Range<u32>; 2]| {
        layout[0].len() as f64 * pitch[0] + layout[1].len() as f64 * pitch[1]
    };
    let mut layouts: Vec<[&Range<u32>; 2]> = runs
        .iter()
        .flat_map(|inner| runs.iter().map(move |outer| [inner, outer]))
        .collect();
    layouts.sort_by(|a, b| length(a).total_cmp(&length(b)));

    let mut mechanisms: Vec<(f64, Vec<f64>)> = Vec::new();
    let mut front: Vec<(Layout, Solved)> = Vec::new();
    for (index, layout) in layouts.iter().enumerate() {
        let kept =
            |link: usize| places[link].is_none_or(|(face, joint)| layout[face].contains(&joint));
        let best = front
            .last()
            .map_or(-2.0, |(_, solved)| solved.search.strength());
        let needed = best + LEAST_GAIN * best.abs();
        let bound = |(bare, links): &(f64, Vec<f64>)| {
            bare + (0..links.len())
                .filter(|&link| kept(link))
                .map(|link| links[link])
                .sum::<f64>()
        };
        if best.is_infinite()
            || mechanisms
                .iter()
                .rev()
                .any(|mechanism| bound(mechanism) <= needed)
        {
            continue;
        }
        let monitor = job
            .monitor
            .named("Comparing layouts")
            .step(index, layouts.len());
        let mut model = full.clone();
        let links = full
            .assembly
            .links
            .iter()
            .cloned()
            .zip(full.roles.iter().copied())
            .enumerate();
        (model.assembly.links, model.roles) = links
            .filter(|(link, _)| kept(*link))
            .map(|(_, link)| link)
            .unzip();
        let associative = Limit::associative(&model.assembly.system(), monitor)?;
        if let Verdict::Collapse { velocities, .. } = &associative.verdict {
            mechanisms.push(dissipations(&full.assembly.system(), velocities));
        }
        if associative.verdict.strength() <= needed.max(-1.0) && !front.is_empty() {
            continue;
        }
        let solved = match options
            .limit
            .collapse(model, Depth::Study, monitor, &|_, _| {})
        {
            Err(Error::Solver(_)) if !front.is_empty() => {
                job.warn(
                    "Some layouts gave no verdict and are left out, so a better one may exist.",
                );
                continue;
            }
            other => other?,
        };
        let verdict = &solved.search.limit.verdict;
        if verdict.strength() > needed {
            let share = |run: &Range<u32>| {
                (!run.is_empty()).then(|| {
                    [run.start, run.end - 1].map(|joint| f64::from(joint) / f64::from(count))
                })
            };
            let [intrados, extrados] = layout.map(share);
            let found = Layout {
                length: length(layout),
                intrados,
                extrados,
                status: Status::of(verdict),
                multiplier: verdict.multiplier(),
            };
            front.pop_if(|(last, ..)| last.length == found.length);
            front.push((found, solved));
        }
    }
    let certificate = front
        .iter()
        .fold(Certificate::default(), |worst, (_, solved)| {
            worst.and(solved.search.limit.certificate)
        });
    let listed = front.iter().map(|(layout, ..)| layout.clone()).collect();
    let (_, solved) = front
        .pop()
        .ok_or_else(|| Error::solver("no layout was solved"))?;
    options.limit.look_back(job, &solved)?;
    let strongest = options.limit.conclude(job, solved)?.state;
    Ok(LayoutsResult {
        flow: options.limit.flow,
        layouts: layouts.len(),
        front: listed,
        certificate: certificate.and(strongest.certificate),
        both_ways: options.limit.both_ways,
        strongest,
    })
}
