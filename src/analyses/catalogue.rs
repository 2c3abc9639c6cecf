//! The list of analyses, from which come the `analysis` key of a document and the findings in its result.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::analysis::Analysis;
use super::answer::AnalysisResult;
use super::homogenization::cell::keys::CellKeys;
use super::homogenization::layered::keys::Layers;
use super::job::Job;
use super::{
    assumptions, bridge, cautions, collapse, homogenization, joint_test, mesoscale, pushover,
    seismic, strengthening,
};
use crate::base::error::{Error, Result};
use crate::present::presentation::Presentation;
use crate::schema::hint;
use crate::structure::Description;

/// Makes the enums `Question` and `Findings`, and the methods that pass each call to the right [`Analysis`].
macro_rules! catalogue {
    ($($name:ident: $options:ty,)*) => {
        /// The question to answer.
        #[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
        #[serde(tag = "type", rename_all = "kebab-case")]
        pub(crate) enum Question {
            $(
                #[schemars(title = <$options>::TITLE, description = <$options>::PURPOSE)]
                #[schemars(transform = hint::needs(<$options>::NEEDS))]
                $name(Box<$options>),
            )*
        }

        #[derive(Debug, Clone, Serialize, JsonSchema)]
        #[serde(tag = "analysis", rename_all = "kebab-case")]
        pub(crate) enum Findings {
            $($name(Box<<$options as Analysis>::Result>),)*
        }

        impl Question {
            /// `on_interim` hears of results that are checked but not final, from analyses that have them.
            pub fn answer(
                &self,
                job: Job,
                inputs: &Inputs,
                on_interim: Option<&dyn Fn(AnalysisResult<Findings>)>,
            ) -> Result<AnalysisResult<Findings>> {
                match self {
                    $(Self::$name(options) => answer(&**options, Findings::$name, job, inputs, on_interim),)*
                }
            }

            /// All that the answer takes for granted.
            pub fn assumptions(&self, description: &Description) -> Vec<&'static str> {
                let own = match self {
                    $(Self::$name(options) => options.assumptions(),)*
                };
                assumptions::completed(own, description)
            }

            /// The subjects for which it can be asked.
            pub fn needs(&self) -> &'static [&'static str] {
                match self {
                    $(Self::$name(_) => <$options>::NEEDS,)*
                }
            }
        }

        impl AnalysisResult<Findings> {
            pub fn present(&self) -> Presentation {
                self.present_with(|findings, units| match findings {
                    $(Findings::$name(result) => <$options>::present(result, units),)*
                })
            }

            pub fn to_vtk(&self) -> Option<String> {
                match &self.findings {
                    $(Findings::$name(result) => <$options>::to_vtk(result, &self.units),)*
                }
            }
        }
    };
}

// One line for each analysis, in the order of the page's menu. A name in kebab case is the document's `type`.
catalogue! {
    DirectionSweep: collapse::direction_sweep::DirectionOptions,
    Limit: collapse::options::LimitOptions,
    Tilt: collapse::tilt::TiltOptions,
    Thrust: collapse::thrust::ThrustOptions,
    MinimumThickness: collapse::minimum_thickness::ThicknessOptions,
    Sweep: collapse::sweep::SweepOptions,
    SurveySpread: collapse::survey_spread::SpreadOptions,
    MovingLoad: bridge::moving_load::MovingLoadOptions,
    StripLayouts: strengthening::LayoutOptions,
    Pushover: pushover::rigid::PushoverOptions,
    CohesivePushover: pushover::cohesive::CohesiveOptions,
    SupportMovement: pushover::support_movement::SupportOptions,
    SeismicCheck: seismic::SeismicOptions,
    MesoscaleWall: mesoscale::in_plane::MesoscaleOptions,
    OneWayWall: mesoscale::one_way::OneWayOptions,
    JointTest: joint_test::JointTestOptions,
    CellStiffness: homogenization::stiffness::StiffnessOptions,
    CellStrength: homogenization::strength::in_plane::StrengthOptions,
    CellBending: homogenization::strength::bending::BendingOptions,
    WallInPlane: homogenization::wall::in_plane::InPlaneOptions,
    WallOutOfPlane: homogenization::wall::out_of_plane::PanelOptions,
    CellCracking: homogenization::cracking::CrackingOptions,
    CellDamage: homogenization::damage::options::DamageOptions,
    CellMazars: homogenization::damage::mazars::MazarsOptions,
    LayeredStiffness: homogenization::layered::stiffness::LayeredStiffnessOptions,
    LayeredPlasticity: homogenization::layered::plasticity::LayeredPlasticityOptions,
}

/// What a document holds for its analysis, besides the description.
pub(crate) struct Inputs<'a> {
    pub title: Option<&'a str>,
    pub cell: Option<&'a CellKeys>,
    pub layers: Option<&'a Layers>,
}

/// What an analysis may name as its `Input`.
trait Input: Sized {
    fn take(inputs: &Inputs) -> Result<Self>;
}

impl Input for () {
    fn take(_: &Inputs) -> Result<Self> {
        Ok(())
    }
}

impl Input for CellKeys {
    fn take(inputs: &Inputs) -> Result<Self> {
        inputs
            .cell
            .cloned()
            .ok_or_else(|| Error::input("cell", "this analysis needs a `cell`; add one"))
    }
}

impl Input for Option<CellKeys> {
    fn take(inputs: &Inputs) -> Result<Self> {
        Ok(inputs.cell.cloned())
    }
}

impl Input for Layers {
    fn take(inputs: &Inputs) -> Result<Self> {
        inputs
            .layers
            .cloned()
            .ok_or_else(|| Error::input("layers", "this analysis needs `layers`; add them"))
    }
}

/// Runs one analysis. `variant` is its place among the findings.
fn answer<A: Analysis<Input: Input>>(
    options: &A,
    variant: fn(Box<A::Result>) -> Findings,
    mut job: Job,
    inputs: &Inputs,
    on_interim: Option<&dyn Fn(AnalysisResult<Findings>)>,
) -> Result<AnalysisResult<Findings>> {
    let description = job.description;
    if description.is_spatial() && !A::IN_SPACE {
        let message = "this is for plane models; in 3D use \"limit\" or \"direction-sweep\"";
        return Err(Error::input("analysis.type", message));
    }
    let input = A::Input::take(inputs)?;
    cautions::warn_before_solving(&mut job, options.axles(description));

    let finish = |result, warnings| {
        AnalysisResult::new(
            inputs.title,
            description,
            variant(Box::new(result)),
            warnings,
        )
    };
    let listener = on_interim.map(|tell| move |result, warnings| tell(finish(result, warnings)));
    let result = options.run(
        &mut job,
        &input,
        listener.as_ref().map(|listener| listener as _),
    )?;
    Ok(finish(result, job.warnings))
}
