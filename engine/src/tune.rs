pub fn tune(name: &str, default: f32) -> f32 {
    static V: std::sync::OnceLock<Vec<(String, f32)>> = std::sync::OnceLock::new();
    let v = V.get_or_init(|| {
        std::env::var("TUNE")
            .unwrap_or_default()
            .split(',')
            .filter_map(|p| p.split_once('='))
            .map(|(a, b)| (a.to_string(), b.parse().unwrap()))
            .collect()
    });
    v.iter().find(|p| p.0 == name).map_or(default, |p| p.1)
}
