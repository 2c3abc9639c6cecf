//! Each law's peaks, residual strengths and energies, against closed forms of its paper's
//! equations.

use std::f64::consts::PI;

use approx::{assert_abs_diff_eq, assert_relative_eq};

use super::runs::{build, open, shear, through_jumps};
use crate::materials::joints::interface::{KINDS, Key, State, macorini, nie, wu, yuen};

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert_relative_eq!(found, wanted, max_relative = 5e-3);
}

#[test]
fn every_preset_builds() {
    for kind in KINDS {
        for preset in kind.presets {
            let name = format!("{} {}", kind.name, preset.name);
            let has_known_keys = preset.values.iter().all(|(key, _)| kind.keys.contains(key));
            assert!(has_known_keys, "{name}");

            let parameters = kind.preset(preset.name).unwrap();
            assert!((kind.build)(&parameters).is_ok(), "{name}");
        }
    }
}

#[test]
fn lourenco_spends_its_three_fracture_energies() {
    let law = &*build("lourenco", "eindhoven-low", &[]);

    let pulled = open(law, 1.0);
    assert_near(pulled.normal_peak(), 0.25);
    assert_near(pulled.work(), 0.018);

    let slid = shear(law, 0.5, 5.0);
    assert_near(slid.shear_peak(), 0.725);
    assert_near(slid.end().traction.y, 0.375);
    assert_near(slid.work_above_friction(), 0.125);

    // Gc is the area above the residual strength.
    let crushed = open(law, -5.0);
    let end = crushed.end();
    assert_near(crushed.normal_peak(), 10.5);
    assert_near(crushed.at_normal_peak().plastic.x, -0.09);
    assert_near(end.traction.x, -1.5);
    assert_near(crushed.work() - law.stored(&end) + 1.5 * end.plastic.x, 5.0);
}

#[test]
fn lourenco_rises_by_its_dilatancy() {
    let law = &*build("lourenco", "eindhoven-low", &[(Key::Dilatancy, 0.2)]);
    let end = shear(law, 0.5, 1.0).end();
    assert_near(end.plastic.x / end.plastic.y, 0.2);
}

#[test]
fn macorini_softens_with_plastic_work() {
    let law = &*build("macorini-izzuddin", "eindhoven-low", &[]);

    // From dW = σ du: σ = σt / (1 + x²) and W = (2 G / π) atan x, with x = π σt u / 2 G.
    let pulled = open(law, 0.2);
    let end = pulled.end();
    let x = PI * 0.25 * end.plastic.x / (2.0 * 0.018);
    assert_near(pulled.normal_peak(), 0.25);
    assert_near(end.traction.x, 0.25 / (1.0 + x * x));
    assert_near(
        pulled.work() - law.stored(&end),
        2.0 * 0.018 / PI * x.atan(),
    );

    let slid = shear(law, 0.5, 30.0);
    assert_near(
        slid.shear_peak(),
        (0.75f64.powi(2) - 0.1875f64.powi(2)).sqrt(),
    );
    assert_near(slid.end().traction.y, 0.375);

    let crushed = open(law, -4.0);
    let spent = crushed.first(|state| macorini::History::from(state.history).crushing_work >= 5.0);
    assert_near(crushed.normal_peak(), 10.5);
    assert_near(crushed.end().traction.x, -1.5);
    assert_near(spent.work - law.stored(&spent.state), 5.0);
}

/// The opening at which Minga's `ispra` joint is fully cracked: 3 GI / ft + ft / kn.
const ISPRA_FULL_OPENING: f64 = 3.7508;

#[test]
fn minga_spends_its_fracture_energies() {
    let law = &*build("minga", "ispra", &[]);

    let pulled = open(law, ISPRA_FULL_OPENING);
    assert_near(pulled.normal_peak(), 0.04);
    assert_near(pulled.work(), 0.05);
    assert_near(pulled.end().plastic.x, 0.3751);
    assert_abs_diff_eq!(pulled.end().traction.x, 0.0, epsilon = 1e-9);

    let slid = shear(law, 0.6, 2.0);
    assert_near(slid.shear_peak(), 0.578);
    assert_near(slid.end().traction.y, 0.348);
    assert_near(slid.work_above_friction(), 0.1);

    let crushed = open(law, -1.0);
    assert_near(crushed.normal_peak(), 6.2);
    assert_near(crushed.end().traction.x, -6.2 / 7.0);
}

#[test]
fn minga_has_only_friction_once_cracked_or_if_dry() {
    let law = &*build("minga", "ispra", &[]);
    let opened_closed_and_sheared = [
        [ISPRA_FULL_OPENING, 0.0, 0.0],
        [0.3626, 0.0, 0.0],
        [0.3626, 8.0, 0.0],
    ];
    let cracked = through_jumps(law, &opened_closed_and_sheared, 500);
    assert_near(cracked.shear_peak() / -cracked.end().traction.x, 0.58);

    let dry = &*build(
        "minga",
        "ispra",
        &[(Key::Tension, 0.0), (Key::Cohesion, 0.0)],
    );
    assert_near(open(dry, 1.0).normal_peak(), 0.0);
    assert_near(shear(dry, 0.6, 1.0).shear_peak(), 0.348);
}

#[test]
fn nie_cracks_and_slides_as_the_couplets_do() {
    let law = &*build("nie", "couplet", &[]);

    let pulled = open(law, 0.2);
    let cracked = pulled.first(|state| law.strength_lost(state).tension >= 1.0);
    assert_near(pulled.normal_peak(), 0.3);
    assert_near(cracked.state.jump.x, 0.1203);
    assert_near(pulled.work(), 0.01222);

    for (pressure, peak, residual) in [
        (0.1, 0.938, 0.0722),
        (0.5, 1.442, 0.424),
        (1.0, 2.007, 0.912),
    ] {
        let slid = shear(law, pressure, 0.5);
        let worn = slid.first(|state| law.strength_lost(state).cohesion >= 1.0);
        assert_near(slid.shear_peak(), peak);
        assert_near(slid.end().traction.y, residual);
        assert_near(worn.state.plastic.y, 0.25 / (peak - pressure));
    }
}

#[test]
fn nie_crushes_as_the_prism_does() {
    let crushed = open(&*build("nie", "prism", &[]), -1.3);
    let after_work =
        |work: f64| crushed.first(|state| nie::History::from(state.history).crushing_work >= work);
    let hardened = after_work(8.0);
    let softened = after_work(8.0 + 20.0);

    assert_near(crushed.normal_peak(), 29.0);
    assert_near(hardened.state.jump.x, -0.49);
    assert_near(softened.state.traction.x, -2.0);
    assert_near(softened.state.jump.x, -1.179);
    assert_near(softened.work - hardened.work, 10.69);
}

#[test]
fn xie_softens_along_straight_lines() {
    let law = &*build("xie", "eindhoven-low", &[]);

    let pulled = open(law, 0.2);
    let cracked = pulled.first(|state| law.strength_lost(state).tension >= 1.0);
    assert_near(pulled.normal_peak(), 0.25);
    assert_near(cracked.state.jump.x, 0.144);
    assert_near(pulled.work(), 0.018);

    let slid = shear(law, 0.3, 1.0);
    let worn = slid.first(|state| law.strength_lost(state).cohesion >= 1.0);
    assert_near(slid.shear_peak(), 0.575);
    assert_near(slid.end().traction.y, 0.225);
    assert_near(worn.state.jump.y, 0.7205);
    assert_near(slid.work_above_friction(), 0.125);
}

#[test]
fn xie_crushes_with_about_its_energy() {
    let law = &*build("xie", "eindhoven-low", &[]);
    let crushed = open(law, -8.0);
    let spent = crushed.first(|state| law.strength_lost(state).compression >= 1.0);
    assert_near(open(law, -4.0 / 82.0).normal_peak(), 2.885);
    assert_near(crushed.normal_peak(), 4.0);
    assert_near(spent.state.jump.x, -7.465);
    assert_near(crushed.work(), 15.05);

    for (preset, area) in [("delft-bed", 15.58), ("delft-head", 36.45)] {
        assert_near(open(&*build("xie", preset, &[]), -12.0).work(), area);
    }
}

#[test]
fn oktiovan_falls_to_its_residuals() {
    let couplet = &*build("oktiovan", "couplet", &[]);
    for (pressure, peak, residual) in [(0.1, 1.1, 0.17), (0.5, 1.5, 0.45), (1.0, 2.0, 0.8)] {
        let slid = shear(couplet, pressure, 3.0);
        assert_near(slid.shear_peak(), peak);
        assert_near(slid.end().traction.y, residual);
    }

    // GI is the work after the peak.
    let wall = &*build(
        "oktiovan",
        "eindhoven-low",
        &[(Key::ResidualCompression, 0.0)],
    );
    let elastic_energy = 0.25 * 0.25 / (2.0 * 82.0);
    assert_near(open(wall, 1.0).work() - elastic_energy, 0.018);

    let crushed = open(wall, -4.0);
    let halfway_down = open(wall, -0.5197).end();
    assert_near(crushed.normal_peak(), 10.5);
    assert_near(crushed.at_normal_peak().jump.x, -0.2561);
    assert_near(halfway_down.traction.x, -5.25);
    assert_near(crushed.work(), 4.94);
}

#[test]
fn yuen_spends_its_shear_energy_in_the_couplets() {
    for (preset, pressure, peak, energy) in [
        ("couplet-low", 0.1, 0.977, 0.071),
        ("couplet-mid", 0.5, 1.35, 0.123),
        ("couplet-high", 1.0, 1.801, 0.188),
    ] {
        let slid = shear(&*build("yuen", preset, &[]), pressure, 4.0);
        assert_near(slid.shear_peak(), peak);
        assert_near(slid.end().traction.y, 0.75 * pressure);
        assert_near(yuen::History::from(slid.end().history).shear_work, energy);
    }
}

#[test]
fn yuen_cracks_exponentially_and_wears_its_friction() {
    let law = &*build("yuen", "almeida-m15", &[]);

    // One part in eleven of the inelastic opening stays.
    let cracking = open(law, 0.012).end();
    let inelastic = cracking.jump.x - cracking.traction.x / 741.1;
    assert_near(
        cracking.traction.x,
        1.78 * (-1.78 * inelastic / 0.01209).exp(),
    );
    assert_near(cracking.plastic.x, inelastic / 11.0);

    let cracked = open(law, 0.1);
    assert_near(cracked.normal_peak(), 1.78);
    assert_near(cracked.work(), 0.01209);

    // Under a constant pressure p, 1 / (μ − μr) = 1 / (μ₀ − μr) + m p δs.
    let worn = shear(law, 1.0, 1.0).end();
    let above_residual = 0.2142 * (-511.9 * yuen::History::from(worn.history).wear).exp();
    assert_near(1.0 / above_residual, 1.0 / 0.2142 + 511.9 * worn.plastic.y);
}

/// With level asperities, the mortar's axes are the crack's.
const LEVEL_CRACK: [(Key, f64); 3] = [
    (Key::Roughness, 0.0),
    (Key::Cohesion, 15.0),
    (Key::Tension, 3.6),
];
/// The mortar has 0.9 of KN and of KI.
const MORTAR_NORMAL_STIFFNESS: f64 = 0.9 * 0.662;
const MORTAR_SHEAR_STIFFNESS: f64 = 0.9 * 16.73;
/// δ₁.
const ENGAGEMENT_SLIP: f64 = 0.573;

fn mortar(state: &State) -> wu::Contacts {
    wu::History::from(state.history).mortar
}

#[test]
fn wu_has_the_papers_stiffnesses_and_first_yield() {
    let law = &*build("wu", "variable-width", &LEVEL_CRACK);
    let opened = open(law, 0.01).end();
    assert_near(law.shear_strength(&State::default(), 0.0), 3.615);
    assert_near(
        law.stress_point(&opened).normal,
        MORTAR_NORMAL_STIFFNESS * 0.01,
    );

    let just_engaged = [[0.0, ENGAGEMENT_SLIP, 0.0], [0.0, 0.574, 0.0]];
    assert!(mortar(&through_jumps(law, &just_engaged, 500).end()).wear == 0.0);

    // A crack that never yields reaches τu q / (1 + q) at δ₁, and bears fully from there.
    let strong = &*build(
        "wu",
        "variable-width",
        &[(Key::Roughness, 0.0), (Key::Cohesion, 1e4)],
    );
    let shear_at = |slip: f64| {
        let end = through_jumps(strong, &[[0.0, slip, 0.0]], 500).end();
        strong.stress_point(&end).shear
    };
    let engaged = shear_at(ENGAGEMENT_SLIP);
    assert_near(engaged, 0.9 * 5.694 * 0.9976 / 1.9976);
    assert_near(
        (shear_at(0.6) - engaged) / (0.6 - ENGAGEMENT_SLIP),
        MORTAR_SHEAR_STIFFNESS,
    );
}

#[test]
fn wu_wears_by_its_plastic_work_down_to_friction() {
    let law = &*build("wu", "variable-width", &LEVEL_CRACK);
    let slip = 12.0;
    let steps = 6000;
    let run = through_jumps(law, &[[0.0, slip, 0.0]], steps);
    let end = law.stress_point(&run.end());
    assert_near(end.shear / -end.normal, 0.8391);

    // ω is the mortar's work less what it stores, once it is past the snap in which it loses its
    // cohesion.
    let worn: Vec<_> = run
        .states()
        .map(mortar)
        .skip_while(|at| at.wear <= 4.0)
        .collect();
    let mean_shears = worn
        .windows(2)
        .map(|step| (step[0].shear + step[1].shear) / 2.0);
    let work = mean_shears.sum::<f64>() * slip / steps as f64;
    let stored = |at: wu::Contacts| {
        (at.normal.powi(2) / MORTAR_NORMAL_STIFFNESS + at.shear.powi(2) / MORTAR_SHEAR_STIFFNESS)
            / 2.0
    };
    let first = worn[0];
    let last = worn[worn.len() - 1];
    assert_near(last.wear - first.wear, work - stored(last) + stored(first));
}
