#include "study/claims/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/children.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/machine/kernel.hpp"
#include "study/sweep/figures.hpp"
#include "study/sweep/technician.hpp"

namespace mitab {
namespace {

// A child takes several claims, since the engine's solutions for one serve the next.
constexpr std::size_t claims_in_a_batch = 14;
constexpr long most_seconds_for_a_batch = 900;

using Progress = std::function<void(std::size_t, std::size_t)>;

struct Batch {
    std::size_t reading;
    std::vector<const Claim*> claims;
    bool figures;
};

// Results cross from a child as text, with this after each field.
constexpr char after_field = '\0';
constexpr std::size_t fields_in_a_finding = 8;

std::string packed_findings(const Batch& batch, const MachineOptions& options) {
    limit_processor_time(most_seconds_for_a_batch);
    std::string text;
    const auto pack = [&](const Finding& f) {
        text += fmt::format("{1}{0}{2}{0}{3}{0}{4:d}{0}{5}{0}{6}{0}{7}{0}{8}{0}", after_field, f.id,
                            f.section, f.says, f.holds, f.excused_by, f.account, f.trials,
                            f.last_trial);
    };
    for (const Claim* claim : batch.claims) pack(check_claim(*claim, options));
    if (!batch.figures) return text;
    for (const RuleSet& rules : built_in_rules()) {
        for (const Finding& finding : check_figure(rules, options)) pack(finding);
    }
    return text;
}

void unpack_findings(std::string_view text, std::vector<Finding>& findings) {
    const std::vector<std::string_view> fields = split(text, after_field);
    for (std::size_t at = 0; at + fields_in_a_finding < fields.size(); at += fields_in_a_finding) {
        const auto field = [&](std::size_t i) { return std::string(fields[at + i]); };
        findings.push_back({field(0), field(1), field(2), field(3) == "1", field(4), field(5),
                            std::stoul(field(6)), std::stoul(field(7))});
    }
}

class Surveyor {
public:
    Surveyor(const SurveyPlan& plan, const Progress& progress) : plan_(plan), progress_(progress) {}

    /// Work that is known to lie ahead.
    void expect(std::size_t pieces) { whole_ += pieces; }

    void check(std::vector<Reading>& readings) {
        std::vector<Batch> batches;
        for (std::size_t reading = 0; reading < readings.size(); ++reading) {
            for (std::size_t i = 0; i < plan_.claims.size(); ++i) {
                if (i % claims_in_a_batch == 0) batches.push_back({reading, {}, false});
                batches.back().claims.push_back(plan_.claims[i]);
            }
            if (plan_.figures) batches.push_back({reading, {}, true});
        }
        expect(batches.size());
        const std::vector<std::string> results = in_children(
            batches.size(),
            [&](std::size_t i) -> const Reading& { return readings[batches[i].reading]; },
            [&](std::size_t i, const Reading& reading) {
                return packed_findings(batches[i], reading.options);
            });
        for (std::size_t i = 0; i < batches.size(); ++i) {
            unpack_findings(results[i], readings[batches[i].reading].findings);
        }
    }

    /// The readings for which the technician's knobs cure something, with those knobs.
    std::vector<Reading> adjusted(const std::vector<Reading>& readings) {
        const std::vector<std::string> results = in_children(
            readings.size(), [&](std::size_t i) -> const Reading& { return readings[i]; },
            [&](std::size_t, const Reading& reading) { return helpful_knobs(reading); });
        std::vector<Reading> retried;
        for (std::size_t i = 0; i < readings.size(); ++i) {
            const std::vector<std::string_view> words = split_words(results[i]);
            if (words.empty()) continue;
            Reading& again = retried.emplace_back(readings[i]);
            again.findings.clear();
            for (std::size_t at = 0; at + 1 < words.size(); at += 2) {
                const Setting knob{std::string(words[at]), parse_number(words[at + 1]).value_or(0)};
                again.options.parameters.set(knob.name, knob.value);
                again.knobs.push_back(knob);
            }
        }
        return retried;
    }

private:
    template <class ReadingOf, class Work>
    std::vector<std::string> in_children(std::size_t count, ReadingOf reading_of, Work work) {
        std::vector<std::string> results(count);
        run_in_children(
            count, plan_.jobs, [&](std::size_t i) { return work(i, reading_of(i)); },
            [&](std::size_t i, const ChildResult& child) {
                if (child.status != ChildResult::Status::done) {
                    ChildResult{child.status, reading_of(i).name + ": " + child.text}.value();
                }
                results[i] = child.text;
                progress_(++done_, whole_);
            });
        return results;
    }

    /// NAME VALUE for each knob; nothing unless they cure one of the reading's failures.
    std::string helpful_knobs(const Reading& reading) const {
        const std::vector<std::string> failures = reading.failures();
        if (failures.empty()) return "";
        limit_processor_time(most_seconds_for_a_batch);
        const Kernel kernel;
        Machine machine(reading.options);
        Adjustment adjustment;
        try {
            adjustment = adjust_knobs(machine, plan_.pinned);
        } catch (const InputError&) {
            return "";  // the wiring lacks a tube or relay that he watches
        }
        if (!adjustment.working) return "";

        Reading again{reading.name, "", reading.options};
        std::string text;
        for (const Setting& knob : adjustment.knobs) {
            again.options.parameters.set(knob.name, knob.value);
            text += fmt::format("{} {} ", knob.name, knob.value);
        }
        Batch failed{0, {}, false};
        for (const Claim* claim : plan_.claims) {
            if (std::count(failures.begin(), failures.end(), claim->id) > 0) {
                failed.claims.push_back(claim);
            }
        }
        failed.figures = failed.claims.size() < failures.size();
        unpack_findings(packed_findings(failed, again.options), again.findings);
        return again.failures().size() < failures.size() ? text : "";
    }

    const SurveyPlan& plan_;
    const Progress& progress_;
    std::size_t done_ = 0;
    std::size_t whole_ = 0;
};

}  // namespace

std::vector<std::string> Reading::failures() const {
    std::vector<std::string> ids;
    for (const Finding& finding : findings) {
        if (finding.counts_against()) ids.push_back(finding.id);
    }
    return ids;
}

void survey(std::vector<Reading>& readings, const SurveyPlan& plan, const Progress& progress) {
    Surveyor surveyor(plan, progress);
    if (plan.adjust) surveyor.expect(readings.size());
    surveyor.check(readings);
    if (!plan.adjust) return;
    std::vector<Reading> retried = surveyor.adjusted(readings);
    surveyor.check(retried);
    for (const Reading& again : retried) {
        for (Reading& reading : readings) {
            if (reading.name == again.name && again.failures().size() < reading.failures().size()) {
                reading = again;
            }
        }
    }
}

}  // namespace mitab
