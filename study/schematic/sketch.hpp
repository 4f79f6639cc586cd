#pragma once

// SVG with groups and classes, which the panel needs to bring the drawing to life. The file looks
// right without a style sheet, and any style sheet overrides it.

#include <string>
#include <string_view>

#include "traces/drawing/canvas.hpp"

namespace mitab::schematic {

inline constexpr std::string_view ink = "#1b1b1b";
inline constexpr std::string_view faint_ink = "#555";
inline constexpr std::string_view net_ink = "#0b5cad";
inline constexpr std::string_view supply_ink = "#b3261e";

struct Lettering {
    double size;
    double room;  // longer words are narrowed, and then cut short
    Anchor anchor = Anchor::middle;
    std::string_view colour = ink;
    std::string_view attributes = {};
};

/// Attributes and paths are written as they are given; only words are escaped.
class Sketch {
public:
    void open(std::string_view attributes);
    /// Opens a group whose 0, 0 is at this point.
    void open_at(Point at, std::string_view attributes = {});
    void close() { body_ += "</g>\n"; }
    void path(std::string_view outline, std::string_view attributes = {});
    void box(Point corner, double width, double height, std::string_view attributes);
    void circle(Point centre, double radius, std::string_view attributes = {});
    void words(Point at, std::string_view text, const Lettering& lettering);
    /// A place of this class for words that a page will write.
    void blank(Point at, std::string_view name);

    const std::string& body() const { return body_; }

private:
    std::string body_;
};

inline constexpr std::string_view bold = R"(font-weight="bold")";

}  // namespace mitab::schematic
