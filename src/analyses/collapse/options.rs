//! The options that every analysis of collapse shares.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LimitOptions {
    /// Whether to try the live loads with their horizontal parts reversed too, and give the worse result.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(
        extend("default" = false, "x-initial" = true),
        transform = hint::number().unless(&["direction-sweep", "moving-load"])
    )]
    pub both_ways: bool,
    /// Non-associative flow is true Coulomb friction, and the safer. Associative flow lifts a
    /// joint as it slides, which can overestimate the collapse load.
    pub flow: Flow,
    /// The angle at which a sliding joint lifts, if less than its friction angle.
    #[schemars(
        transform = hint::degrees().at_least(0.0).below(90.0)
            .advanced().when("flow", &["non-associative"])
    )]
    pub dilation_angle: f64,
    /// How long to search for lower states of collapse. The default is 1, and 0 stops at the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(
        title = "Search effort",
        transform = hint::number().between(0.0, 100.0).assumed(1.0).slider(0.0, 10.0)
            .advanced().when("flow", &["non-associative"])
    )]
    pub effort: Option<f64>,
    /// In 3D: how shear and bending weaken a joint in torsion.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "piecewise-linear"), transform = hint::needs(&["space"]))]
    pub torsion: TorsionRule,
    /// The most passes of the iteration on the effective area. The default is 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(
        transform = hint::number().between(1.0, 1000.0)
            .advanced().when("torsion", &["effective-area"])
    )]
    pub passes: Option<u32>,
    /// In 3D: the joint whose interaction curves to give, by its place in the result's `joints`, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(
        title = "Curves of joint number",
        transform = hint::number().between(0.0, 1e9).advanced().needs(&["space"])
    )]
    pub joint: Option<u32>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TorsionRule {
    /// Orduña & Lourenço's joint.
    #[default]
    PiecewiseLinear,
    /// Portioli's iteration on the area that bears.
    EffectiveArea,
    /// The first pass of that iteration, in which bending does not weaken a joint.
    FullArea,
}

/// How joints slide.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Flow {
    #[default]
    NonAssociative,
    Associative,
}
