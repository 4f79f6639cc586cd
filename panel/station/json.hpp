#pragma once

// The JSON that the live page and the replay share.

#include <nlohmann/json.hpp>
#include <string>

#include "panel/session/face_view.hpp"
#include "panel/session/job.hpp"

namespace mitab::panel {

using Json = nlohmann::json;

/// Bytes that are not UTF-8, which a message may quote, are replaced.
std::string json_text(const Json& json);

std::string face_json(const FaceView& view);
Json note_object(Time time, const Narration& narration);
Json layout_object(const Layout& layout);

}  // namespace mitab::panel
