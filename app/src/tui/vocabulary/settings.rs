//! What the workbench calls the settings that the libraries' messages point to.

use netspine_formats::Setting;

/// A setting's name in the reading window, such as "Merge names".
pub fn setting_name(setting: Setting) -> String {
    let words = setting.name().replace('-', " ");
    words[..1].to_uppercase() + &words[1..]
}

/// A message as the reading window shows it, beside the choices that it names.
pub fn in_reading_words(message: &str) -> String {
    Setting::reword(message, |setting| match setting {
        Setting::Exact => "X".to_owned(),
        Setting::Labels => "b".to_owned(),
        Setting::Where => "filter".to_owned(),
        Setting::Around | Setting::Within => setting.name().to_owned(),
        // These are fixed when the workbench starts.
        Setting::Memory
        | Setting::PluginDir
        | Setting::PluginTimeout
        | Setting::Runs
        | Setting::Threads
        | Setting::To => setting.to_string(),
        _ => format!("[{}]", setting_name(setting)),
    })
}

/// A message as it is shown anywhere else, where it must also say how to get to that window.
pub fn in_workbench_words(message: &str) -> String {
    let message = &Setting::reword(message, |setting| match setting {
        Setting::Directed => "D".to_owned(),
        Setting::Project => "P".to_owned(),
        other => other.to_string(),
    });
    let reworded = in_reading_words(message);
    let names_a_choice = reworded.matches('[').count() > message.matches('[').count();
    if names_a_choice { format!("{reworded} (press O)") } else { reworded }
}
