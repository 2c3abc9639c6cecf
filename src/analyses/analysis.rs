//! What every analysis offers to the catalogue.

use serde::Serialize;
use serde_json::{Value, json};

use super::job::Job;
use crate::base::error::Result;
use crate::present::presentation::Presentation;
use crate::schema::units::Units;
use crate::structure::Description;

/// Whoever listens for results that are checked but not final. Each comes with the warnings so far.
pub(crate) type Interim<'a, T> = Option<&'a dyn Fn(T, Vec<String>)>;

/// One kind of question. It is implemented on the type of the question's options.
pub(crate) trait Analysis {
    /// Its name in the page's menu.
    const TITLE: &str;
    /// What it finds, as the page's help gives it.
    const PURPOSE: &str;
    /// The page offers it for a document about one of these. `Hint::needs` lists the subjects.
    const NEEDS: &[&str];
    /// Whether it takes a model in space as well as a plane one.
    const IN_SPACE: bool = false;

    /// What it takes from the document besides the description: a cell, layers, or `()` for nothing.
    type Input;
    /// What it finds. This is written out as the JSON result, so its fields are released names.
    type Result;

    /// Finds the answer and checks it. An answer that fails its check is an error, never a result.
    fn run(
        &self,
        job: &mut Job,
        input: &Self::Input,
        on_interim: Interim<Self::Result>,
    ) -> Result<Self::Result>;

    /// The result as a reader is shown it, with the residuals of its check.
    fn present(result: &Self::Result, units: &Units) -> Presentation;

    /// What it takes for granted, in sentences for the report.
    fn assumptions(&self) -> Vec<&'static str>;

    /// What it does with the axles, if the structure is a bridge.
    fn axles(&self, _description: &Description) -> Axles {
        Axles::Placed
    }

    /// The result as a VTK file, if it is in space.
    fn to_vtk(_result: &Self::Result, _units: &Units) -> Option<String> {
        None
    }
}

/// What an analysis does with a bridge's axles.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Axles {
    /// They stay at the template's position.
    Placed,
    /// They are tried at many positions.
    Moved,
    /// Only the dead load acts.
    Unused,
}

/// A document's `analysis` of the named type, for a view that offers another question.
pub(super) fn asking(name: &str, options: &impl Serialize) -> Value {
    let mut analysis = json!({ "type": name });
    if let (Some(keys), Value::Object(options)) = (analysis.as_object_mut(), json!(options)) {
        keys.extend(options);
    }
    analysis
}
