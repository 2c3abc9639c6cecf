//! Any bytes, as a file to import. What comes of them must read as a document.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut options = voussoir::ImportOptions::default();
    (options.ground, options.curve) = (file.len() % 2 == 1, file.len() % 5 == 0);
    options.tidy = file.len() % 7 < 4;
    options.close_gaps = (file.len() % 3 == 0).then_some(0.01);
    if let Ok(imported) = voussoir::import(file, &options) {
        assert!(voussoir::expand(imported.document).is_ok());
    }
});
