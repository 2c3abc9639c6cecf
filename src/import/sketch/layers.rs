//! Proposes which layers to leave out, and applies the user's choice.
//!
//! Where only part of a layer is in doubt, that part becomes a layer of its own, such as "0 (a
//! frame)".

use std::collections::BTreeMap;

use super::curve::Curve;
use super::trace::{Pen, Trace};
use super::{furniture, ground_line};
use crate::base::error::{Error, Result};
use crate::base::words::{listed, named, nearest, quoted};
use crate::geometry::plane::Point;
use crate::import::drawn::Layer;
use crate::import::names::{AXES, DOORS, Meaning, meaning};
use crate::import::options::{Request, Role};

const MAX_LISTED: usize = 20;

pub(super) struct Layers<'a> {
    layers: Vec<Layer>,
    /// For each, the layer of the file that it is part of.
    wholes: Vec<usize>,
    meanings: Vec<Meaning>,
    request: &'a Request<'a>,
}

fn has_name(names: &[String], name: &str) -> bool {
    names
        .iter()
        .any(|given| given.trim().to_lowercase() == name.to_lowercase())
}

/// What the user has said of a layer, which is part of `whole`.
fn choice(name: &str, whole: &str, request: &Request) -> Option<bool> {
    let only = &request.options.layers;
    let skipped = &request.options.skip_layers;
    if let Some(&ticked) = request.choices.layers.get(name) {
        Some(ticked)
    } else if has_name(skipped, name) || has_name(skipped, whole) {
        Some(false)
    } else if has_name(only, name) {
        Some(true)
    } else {
        (!only.is_empty() && !has_name(only, whole)).then_some(false)
    }
}

/// Decides which of some whole layers are used, and says so.
pub(crate) fn choose_layers(
    layers: &mut [Layer],
    request: &Request,
    notes: &mut Vec<String>,
) -> Result<()> {
    for layer in layers.iter_mut() {
        layer.used = choice(&layer.name, &layer.name, request)
            .unwrap_or(!request.options.tidy || layer.holds.is_none());
    }
    report(layers, request, notes)
}

fn report(layers: &[Layer], request: &Request, notes: &mut Vec<String>) -> Result<()> {
    let names = || layers.iter().map(|layer| layer.name.as_str());
    for (key, given) in [
        ("layers", &request.options.layers),
        ("skip_layers", &request.options.skip_layers),
    ] {
        if let Some(unknown) = given
            .iter()
            .find(|&given| !names().any(|name| has_name(std::slice::from_ref(given), name)))
        {
            let likely = quoted(nearest(unknown, names()).unwrap_or_default());
            let message = format!(
                "nothing is on show on the layer {}. Did you mean {likely}?",
                quoted(unknown)
            );
            return Err(Error::input(
                key,
                format!("{message} The drawing has {}.", named(names())),
            ));
        }
    }

    let list = |chosen: &dyn Fn(&Layer) -> bool| {
        let describe = |layer: &Layer| {
            let holds = layer.holds.filter(|holds| !layer.name.contains(holds));
            let holds = holds.map_or(String::new(), |holds| format!(" ({holds})"));
            format!("{} on {}{holds}", layer.count, quoted(&layer.name))
        };
        let mut chosen = layers
            .iter()
            .filter(|layer| layer.count > 0 && chosen(layer));
        let mut items: Vec<String> = chosen.by_ref().take(MAX_LISTED).map(describe).collect();
        let rest: usize = chosen.map(|layer| layer.count).sum();
        items.extend((rest > 0).then(|| format!("{rest} on other layers")));
        (!items.is_empty()).then(|| listed(&items, "and"))
    };
    notes.extend(list(&|layer| !layer.used).map(|list| {
        format!("These entities were left out: {list}. If any is masonry, take its layer.")
    }));
    let is_doubtful = |layer: &Layer| {
        layer.used && layer.holds.is_some() && !has_name(&request.options.layers, &layer.name)
    };
    if !request.options.tidy
        && let Some(list) = list(&is_doubtful)
    {
        notes.push(format!(
            "These entities were used, but do not look like masonry: {list}. `--tidy` leaves \
             them out."
        ));
    }
    Ok(())
}

impl<'a> Layers<'a> {
    /// Makes the proposals that follow from names and line types.
    pub fn new(names: Vec<String>, traces: &mut [Trace], request: &'a Request) -> Self {
        let meanings = names.iter().map(|name| meaning(name)).collect();
        let layers: Vec<Layer> = names
            .into_iter()
            .map(|name| Layer {
                name,
                count: 0,
                used: true,
                holds: None,
            })
            .collect();
        let mut proposal = Self {
            wholes: (0..layers.len()).collect(),
            layers,
            meanings,
            request,
        };
        for trace in traces.iter() {
            proposal.layers[trace.layer].count += 1;
        }

        let holds = |trace: &Trace| match (proposal.meanings[trace.layer], trace.pen) {
            _ if trace.role == Role::Support => None,
            (Meaning::Furniture(what), _) => Some(what),
            (Meaning::Openings, _) => Some(DOORS),
            (Meaning::Hatching, _) if trace.points.len() == 2 => Some("hatching"),
            (_, Pen::Chain) => Some(AXES),
            // A dashed line on a layer of masonry is a joint that the surveyor could not see.
            (Meaning::Unknown, Pen::Dashed) => Some("dashed lines"),
            _ => None,
        };
        let mut verdicts: Vec<Option<&'static str>> = traces.iter().map(holds).collect();

        // If nothing would be left, the names do not mean what we took them for.
        let is_left = |(trace, verdict): (&Trace, &Option<&str>)| {
            verdict.is_none() && trace.role != Role::Support
        };
        if !traces.iter().zip(&verdicts).any(is_left) {
            verdicts.fill(None);
        }
        proposal.set_apart(
            traces
                .iter_mut()
                .map(|trace| &mut trace.layer)
                .zip(verdicts)
                .collect(),
        );
        proposal
    }

    /// The number of the part of a layer that holds one kind of thing. It is made if need be.
    fn part_of(&mut self, whole: usize, holds: &'static str) -> usize {
        let name = format!("{} ({holds})", self.layers[whole].name);
        if let Some(part) = self.layers.iter().position(|layer| layer.name == name) {
            return part;
        }
        self.layers.push(Layer {
            name,
            count: 0,
            used: true,
            holds: Some(holds),
        });
        self.wholes.push(whole);
        self.layers.len() - 1
    }

    /// Moves each entity that has a verdict to the part of its layer for that verdict.
    fn set_apart(&mut self, verdicts: Vec<(&mut usize, Option<&'static str>)>) {
        let mut groups = BTreeMap::<(usize, &'static str), Vec<&mut usize>>::new();
        for (layer, verdict) in verdicts {
            if let Some(holds) = verdict {
                groups.entry((*layer, holds)).or_default().push(layer);
            }
        }

        // A layer is split only if the verdict is on a part of it.
        let counts: Vec<usize> = self.layers.iter().map(|layer| layer.count).collect();
        for ((whole, holds), members) in groups {
            if members.len() == counts[whole] {
                self.layers[whole].holds = Some(holds);
                continue;
            }
            self.layers[whole].count -= members.len();
            let part = self.part_of(whole, holds);
            self.layers[part].count += members.len();
            for layer in members {
                *layer = part;
            }
        }
    }

    fn choice(&self, layer: usize) -> Option<bool> {
        choice(
            &self.layers[layer].name,
            &self.layers[self.wholes[layer]].name,
            self.request,
        )
    }

    pub fn is_masonry(&self, layer: usize) -> bool {
        self.choice(layer)
            .unwrap_or(self.layers[layer].holds.is_none())
    }

    fn is_used(&self, layer: usize) -> bool {
        self.choice(layer)
            .unwrap_or(!self.request.options.tidy || self.layers[layer].holds.is_none())
    }

    /// Makes the proposals that follow from the shapes of the curves that are still taken for
    /// masonry.
    pub fn propose_by_shape(
        &mut self,
        curves: &mut [Curve],
        texts: &[Point],
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let mut masonry: Vec<&mut Curve> = curves
            .iter_mut()
            .filter(|curve| self.is_masonry(curve.layer))
            .collect();
        for curve in &mut masonry {
            curve.named_masonry = self.meanings[self.wholes[curve.layer]] == Meaning::Masonry;
        }
        let verdicts = furniture::find(masonry.iter().map(|curve| &**curve).collect(), texts)?;

        if self.request.options.tidy {
            let mut rest: Vec<&mut Curve> = masonry
                .iter_mut()
                .zip(&verdicts)
                .filter(|(_, verdict)| verdict.is_none_or(|holds| holds == AXES))
                .map(|(curve, _)| &mut **curve)
                .collect();
            if ground_line::mark_unnamed(&mut rest) {
                notes.push(
                    "A line that runs under the whole structure was taken for the ground."
                        .to_owned(),
                );
            }
        }
        let is_masonry = |(curve, _): &(&mut Curve, _)| curve.role != Role::Support;
        let verdicts = masonry.into_iter().zip(verdicts).filter(is_masonry);
        self.set_apart(
            verdicts
                .map(|(curve, verdict)| (&mut curve.layer, verdict))
                .collect(),
        );
        Ok(())
    }

    /// The curves to build with. Those of doors and windows are no masonry, but they do bound it.
    pub fn chosen(&self, curves: Vec<Curve>, left_out: &mut Vec<Vec<Point>>) -> Vec<Curve> {
        let mut chosen = Vec::new();
        for mut curve in curves {
            let layer = &self.layers[curve.layer];
            let is_skipped = has_name(&self.request.options.skip_layers, &layer.name);
            if self.is_used(curve.layer) {
                curve.doubtful = !self.is_masonry(curve.layer);
                chosen.push(curve);
                continue;
            }
            left_out.push(curve.points());
            if layer.holds == Some(DOORS) && !is_skipped && self.request.options.layers.is_empty() {
                chosen.push(Curve {
                    role: Role::Opening,
                    ..curve
                });
            }
        }
        chosen
    }

    pub fn finish(mut self, notes: &mut Vec<String>) -> Result<Vec<Layer>> {
        for layer in 0..self.layers.len() {
            self.layers[layer].used = self.is_used(layer);
        }
        report(&self.layers, self.request, notes)?;
        Ok(self.layers)
    }
}
