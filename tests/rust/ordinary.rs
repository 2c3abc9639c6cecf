//! Seeded models of the kind that people check, and the same in other units or in a mirror.

use rand::Rng;
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::common::*;

/// The ring of an arch about x = 0, and the height of its crown.
pub fn arch(random: &mut Pcg32, on_piers: bool) -> Value {
    let span = random.random_range(3.0..8.0);
    let (shape, rise) = [
        ("semicircular", 0.5),
        ("segmental", 0.27),
        ("pointed", 0.7),
        ("elliptical", 0.36),
    ][random.random_range(0..4)];
    let thickness = span * random.random_range(0.04..0.16);
    let mut template = json!({
        "type": "arch", "shape": shape, "span": span, "rise": rise * span, "thickness": thickness,
        "voussoirs": 2 * random.random_range(3..8) + 1, "load": "none"
    });
    if on_piers {
        template["pier_height"] = json!(span * random.random_range(0.2..0.5));
        template["pier_width"] = json!(span * random.random_range(0.2..0.35));
    }

    // A weight on one haunch makes the two ways differ.
    let weight = random.random_range(0.0..0.04) * 30.0 * span * thickness;
    json!({
        "version": 1, "joints": { "friction": random.random_range(0.5..0.9) }, "template": template,
        "loads": [
            { "type": "body", "case": "live", "factor": [1, 0] },
            { "type": "point", "case": "dead", "force": [0, -weight], "block": "voussoir-3" },
            { "type": "point", "case": "live", "force": [weight, 0], "block": "voussoir-3" }
        ]
    })
}

/// A façade seen from the side, with a roof off its centre.
pub fn facade(random: &mut Pcg32) -> Value {
    let template = json!({
        "type": "block", "width": random.random_range(0.4..0.9), "height": random.random_range(2.5..7.0),
        "courses": random.random_range(1..5), "top_load": random.random_range(1.0..25.0),
        "top_load_position": random.random_range(0.1..0.9)
    });
    let mut joints = json!({ "friction": random.random_range(0.5..0.8) });
    if random.random_bool(0.5) {
        joints["compressive_strength"] = json!(random.random_range(1.5..6.0));
    }
    expanded(&json!({ "version": 1, "joints": joints, "template": template }))
}

/// A lintel on two unlike piers.
pub fn portal(random: &mut Pcg32) -> Value {
    let [left, right] = [0; 2].map(|_| random.random_range(0.4..1.0));
    let span = random.random_range(1.0..3.0);
    let height = random.random_range(2.0..3.5);
    let blocks = vec![
        rectangle("left", [-left, 0.0], [0.0, height]),
        rectangle("right", [span, span + right], [0.0, height]),
        rectangle(
            "lintel",
            [-left, span + right],
            [height, height + random.random_range(0.3..0.7)],
        ),
        fixed(rectangle("ground", [-4.0, span + 4.0], [-0.3, 0.0])),
    ];
    with(
        &model(blocks),
        json!({ "joints/friction": random.random_range(0.5..0.8) }),
    )
}

pub fn bridge(random: &mut Pcg32) -> Value {
    let span = random.random_range(4.0..9.0);
    let axles = json!([
        { "load": 100, "length": 0.3 },
        { "load": random.random_range(40.0..100.0), "length": 0.3, "offset": random.random_range(1.0..2.0) }
    ]);
    json!({ "version": 1, "thickness": 3, "joints": { "friction": 0.6, "compressive_strength": 6 }, "template": {
        "type": "bridge", "shape": "segmental", "span": span, "rise": span * random.random_range(0.2..0.35),
        "thickness": span / 16.0, "voussoirs": 20, "fill": { "depth": random.random_range(0.2..0.6) }, "axles": axles
    } })
}

pub fn corner(random: &mut Pcg32) -> Value {
    expanded(
        &json!({ "version": 1, "joints": { "friction": random.random_range(0.5..0.8) }, "template": {
        "type": "walls", "plan": "corner", "length": random.random_range(1.6..2.4), "height": 1.5, "thickness": 0.3,
        "unit_length": 0.8, "unit_height": 0.5, "return_length": random.random_range(1.0..1.6)
    } }),
    )
}

/// Some units, with how many of them make a metre and a kilonewton.
pub struct Units {
    pub names: [&'static str; 2],
    pub length: f64,
    pub force: f64,
}

pub const OTHER_UNITS: [Units; 2] = [
    Units {
        names: ["mm", "N"],
        length: 1e3,
        force: 1e3,
    },
    Units {
        names: ["ft", "kip"],
        length: 1.0 / 0.3048,
        force: 1.0 / 4.448_221_615_260_5,
    },
];

fn scale(value: &mut Value, factor: f64) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| scale(item, factor)),
        Value::Number(_) => *value = json!(number(value) * factor),
        _ => {}
    }
}

impl Units {
    /// Knows the keys that these models use, and nothing of the product's own conversion.
    fn convert(&self, value: &mut Value) {
        const LENGTHS: &str = "span rise thickness pier_height pier_width polygon vertices at depth offset length \
                               width bond_length accuracy";
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| self.convert(item)),
            Value::Object(keys) => keys.iter_mut().for_each(|(key, inner)| match key.as_str() {
                "force" | "load" => scale(inner, self.force),
                "normal_stiffness" => scale(inner, self.length.recip()),
                key if LENGTHS.split(' ').any(|length| length == key) => scale(inner, self.length),
                _ => self.convert(inner),
            }),
            _ => {}
        }
    }

    pub fn of(&self, document: &Value) -> Value {
        let mut document = document.clone();
        self.convert(&mut document);
        with(
            &document,
            json!({ "units": { "length": self.names[0], "force": self.names[1] } }),
        )
    }
}

/// In the plane x = 0. An arch's template is its own image, and a bridge's axles run the other way.
pub fn mirrored(document: &Value) -> Value {
    let mut image = document.clone();
    let flip = |vector: &mut Value| {
        if vector.is_array() {
            scale(&mut vector[0], -1.0);
        }
    };
    let count = document["template"]["voussoirs"].as_u64();
    for load in image
        .get_mut("loads")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        load.as_object_mut().unwrap().values_mut().for_each(flip);
        if let (Some(count), true) = (count, load["block"] == "voussoir-3") {
            load["block"] = json!(format!("voussoir-{}", count - 2));
        }
    }
    for block in image
        .get_mut("blocks")
        .and_then(Value::as_array_mut)
        .into_iter()
        .flatten()
    {
        let key = if block.get("polygon").is_some() {
            "polygon"
        } else {
            "vertices"
        };
        block[key].as_array_mut().unwrap().iter_mut().for_each(flip);
    }
    if let Some([first, second]) = document["template"]["axles"]
        .as_array()
        .map(|axles| &axles[..])
    {
        image["template"]["axles"][0]["load"] = second["load"].clone();
        image["template"]["axles"][1]["load"] = first["load"].clone();
    }
    image
}
