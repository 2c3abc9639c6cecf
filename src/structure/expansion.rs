//! Writes a description's template out as blocks and loads.

use super::Description;
use super::build::Model;
use super::templates::{Masonry, Parts, Template, strip_path};
use crate::base::error::{Error, Result};

/// The description with its template, if it has one, written out as blocks and loads. They follow
/// those that it lists, so that messages about the listed ones keep their indices.
pub(crate) fn expand(description: &Description) -> Result<Description> {
    let parts = match &description.template {
        Some(template) => template.parts(&masonry(description))?,
        None => Parts::default(),
    };
    with_parts(description, parts)
}

/// The model of a description in the plane. It calls no code for solids, which the starter module
/// leaves out.
pub(crate) fn model(description: &Description) -> Result<Model> {
    let mut parts = match &description.template {
        Some(template) => template.plane_parts(&masonry(description))?,
        None => Parts::default(),
    };
    let template_marks = parts.marks.take();
    let mut model = with_parts(description, parts)?.model()?;

    // The listed loads keep their marks. The template's own marks stand for the rest.
    if let Some(template_marks) = template_marks {
        model.marks.truncate(description.loads.len());
        for mut load in template_marks {
            load.mark = load.mark.moved(-model.assembly.origin);
            model.marks.push(load);
        }
    }
    Ok(model)
}

fn masonry(description: &Description) -> Masonry {
    Masonry {
        units: description.units,
        unit_weight: description.masonry_weight(),
        out_of_plane: description.out_of_plane(),
    }
}

/// The description with these parts in place of its template.
fn with_parts(description: &Description, parts: Parts) -> Result<Description> {
    let mut expanded = Description {
        template: None,
        ..description.clone()
    };

    // A strip that names a face of the arch needs a path once the template is gone.
    for (index, strip) in expanded.strips.iter_mut().enumerate() {
        if !strip.path.is_empty() {
            continue;
        }
        let key = format!("strips[{index}]");
        let Some(Template::Arch(arch)) = &description.template else {
            let message = "only an arch template has faces; give the strip a `path` instead";
            return Err(Error::input(key, message));
        };
        strip.path = strip_path(arch, strip, &key)?;
    }

    expanded.blocks.extend(parts.blocks);
    expanded.loads.extend(parts.loads);
    expanded.restraints.extend(parts.restraints);
    Ok(expanded)
}
