#include "study/claims/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.hpp"
#include "common/text_table.hpp"
#include "study/sweep/table.hpp"

namespace mitab {
namespace {

constexpr std::size_t claims_line_width = 100;

/// The words in lines that begin with `indent` spaces, but for the first, which begins with `lead`.
std::string wrapped(const std::string& lead, std::size_t indent, std::string_view words) {
    std::string text;
    std::string line = lead;
    bool bare = true;
    const std::string plain = printable(words);
    for (const std::string_view word : split_words(plain)) {
        if (!bare && line.size() + 1 + word.size() > claims_line_width) {
            text.append(line).append("\n");
            line.assign(indent, ' ');
            bare = true;
        }
        line.append(bare ? "" : " ").append(word);
        bare = false;
    }
    return text + line + "\n";
}

std::string knobs_text(const Reading& reading) {
    std::string text = "Knobs as the technician set them:";
    for (const Setting& knob : reading.knobs) {
        text += fmt::format(" --set {}={}", knob.name, knob.value);
    }
    return text;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

std::string claims_text(const Reading& reading, bool measured) {
    const std::string indent(8, ' ');
    std::string text;
    std::string conflicts;
    std::size_t held = 0;
    for (const Finding& finding : reading.findings) {
        const char* mark = finding.holds ? "holds" : finding.counts_against() ? "FAILS" : "fails";
        text += wrapped(fmt::format("{}   ", mark), indent.size(),
                        fmt::format("{} ({}) {}", finding.id, finding.section, finding.says));
        if (!finding.account.empty() && (measured || !finding.holds)) {
            text += wrapped(indent + "> ", indent.size() + 2, finding.account);
        }
        held += finding.holds ? 1 : 0;
        if (finding.excused_by.empty()) continue;
        conflicts += wrapped(
            "", 0,
            fmt::format("{} ({}) is not counted: it cannot hold together with {} ({}), which does.",
                        finding.id, finding.section, finding.excused_by,
                        find_claim(finding.excused_by).section));
    }
    text += fmt::format("\n{} of {} {} on {}.\n{}", held, counted(reading.findings.size(), "claim"),
                        reading.findings.size() == 1 ? "holds" : "hold", printable(reading.name),
                        conflicts);
    if (!reading.knobs.empty()) text += wrapped("", 0, knobs_text(reading));
    const std::vector<std::string> failures = reading.failures();
    if (failures.empty()) return text;
    return text + wrapped("Failed: ", indent.size(), fmt::to_string(fmt::join(failures, ", ")));
}

std::string rivals_text(const std::vector<Reading>& readings) {
    std::size_t name_width = 7;
    for (const Reading& reading : readings) name_width = std::max(name_width, reading.name.size());
    const auto lead = [&](std::string_view name, std::string_view verdict) {
        return fmt::format("{:{}}  {:8}  ", printable(name), std::min<std::size_t>(name_width, 30),
                           verdict);
    };
    const std::string indent = lead("", "");
    std::string text = lead("reading", "verdict") + "what it is, and what it fails\n";
    std::size_t survivors = 0;
    for (const Reading& reading : readings) {
        std::vector<std::string> failed;
        for (const Finding& finding : reading.findings) {
            if (finding.counts_against()) {
                failed.push_back(fmt::format("{} ({})", finding.id, finding.section));
            }
        }
        survivors += failed.empty() ? 1 : 0;
        text += wrapped(lead(reading.name, failed.empty() ? "survives" : "fails"), indent.size(),
                        reading.description);
        if (!failed.empty()) {
            text +=
                wrapped(indent + "> ", indent.size() + 2, fmt::to_string(fmt::join(failed, ", ")));
        }
        if (!reading.knobs.empty()) text += wrapped(indent, indent.size(), knobs_text(reading));
    }
    const std::vector<Finding>& checked = readings.front().findings;
    const auto rules = static_cast<std::size_t>(std::count_if(
        checked.begin(), checked.end(), [](const Finding& f) { return f.is_rule(); }));
    return text + fmt::format("\n{} of {} survive {} and {}.\n", survivors,
                              counted(readings.size(), "reading"),
                              counted(checked.size() - rules, "claim"),
                              counted(rules, "timing rule"));
}

std::string readings_csv(const std::vector<Reading>& readings) {
    // The names are a user's, so they go in as a row, which is quoted, and not as the header.
    SweepTable table;
    table.rows.push_back({std::string("id"), std::string("section")});
    for (const Reading& reading : readings) table.rows[0].emplace_back(reading.name);
    for (std::size_t i = 0; i < readings.front().findings.size(); ++i) {
        const Finding& first = readings.front().findings[i];
        table.rows.push_back({first.id, first.section});
        for (const Reading& reading : readings) {
            const Finding& finding = reading.findings[i];
            table.rows.back().emplace_back(std::string(finding.holds              ? "holds"
                                                       : finding.counts_against() ? "fails"
                                                                                  : "conflict"));
        }
    }
    return csv_table(table).substr(1);
}

}  // namespace mitab
