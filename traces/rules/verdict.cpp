#include "traces/rules/verdict.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/interrupt.hpp"
#include "traces/rules/examiner.hpp"

namespace mitab {
namespace {

std::string measurement_text(const Measurement& measurement) {
    const auto text = [&](double value) {
        if (measurement.unit == "s") return readable_span(value);
        return fmt::format("{:.4g}{}{}", value, measurement.unit.empty() ? "" : " ",
                           measurement.unit);
    };
    const std::string least = text(measurement.min);
    const std::string most = text(measurement.max);
    return measurement.what + ": " + least + (least == most ? "" : " to " + most);
}

/// The windows of one case in one trace.
struct CaseWindows {
    std::vector<Interval> windows;
    bool opened = false;
    Breach absence;                    // why there are none
    std::optional<Breach> doubt = {};  // the trace does not show where they are
};

CaseWindows windows_of(const RuleCase& wanted, Evidence& evidence) {
    const Interval whole = evidence.whole();
    const std::vector<double> edges = wanted.opening.signal.empty()
                                          ? std::vector{whole.from}
                                          : evidence.edges(wanted.opening, whole);
    CaseWindows found{
        {},
        !edges.empty(),
        {wanted.opening.signal, whole.to, moment_text(wanted.opening) + " never comes"}};
    std::vector<Measurement> unused;
    Examiner examiner(evidence, unused);
    if (!wanted.opening.signal.empty()) {
        found.doubt = examiner.examine({CountCheck{wanted.opening, {0, HUGE_VAL}, {}}, {}}, whole);
    }
    for (std::size_t i = 0; i < edges.size() && !found.doubt; ++i) {
        const Interval window{edges[i], i + 1 < edges.size() ? edges[i + 1] : whole.to};
        const auto breach =
            wanted.condition ? examiner.examine(*wanted.condition, window) : std::nullopt;
        if (breach && breach->unknown) found.doubt = breach;
        if (breach.has_value() != wanted.wanted) {
            found.windows.push_back(window);
        } else {
            found.absence = breach.value_or(
                Breach{wanted.opening.signal, window.from, "its 'unless' check holds"});
        }
    }
    found.absence.message = fmt::format("no '{}' case: {}", wanted.name, found.absence.message);
    return found;
}

class Judge {
public:
    Judge(const RuleSet& rules, const std::vector<NamedWaveform>& traces, Gaps gaps)
        : rules_(rules), traces_(traces), gaps_(gaps) {
        for (const NamedWaveform& trace : traces) evidence_.emplace_back(rules, trace.waveform);
    }

    Verdict judge(const Rule& rule) {
        Verdict verdict{rules_.figure, rule};
        if (const std::string missing = missing_signal(rule); missing.empty()) {
            examine(rule, verdict);
        } else if (gaps_ == Gaps::excuse) {
            verdict.excuse = missing;
        } else {
            verdict.breach = Breach{"", 0, missing};
        }
        if (verdict.breach) verdict.status = Verdict::Status::failed;
        if (!verdict.excuse.empty()) verdict.status = Verdict::Status::not_checked;
        return verdict;
    }

private:
    std::string missing_signal(const Rule& rule) const {
        for (const NamedWaveform& trace : traces_) {
            for (const std::string& name : rule.signals) {
                if (trace.waveform.find(name) == nullptr) return "the trace has no " + name;
            }
        }
        return "";
    }

    void examine(const Rule& rule, Verdict& verdict) {
        bool looked = false;
        bool opened = false;
        Breach absence{"", 0, "there is no trace"};
        for (std::size_t i = 0; i < traces_.size(); ++i) {
            const CaseWindows found = rule.in_case
                                          ? windows_of(rules_.cases[*rule.in_case], evidence_[i])
                                          : CaseWindows{{evidence_[i].whole()}, true, {}};
            if (found.doubt) {
                verdict.breach.emplace(*found.doubt).trace = traces_[i].name;
                return;
            }
            Examiner examiner(evidence_[i], verdict.measurements);
            for (const Interval window : found.windows) {
                throw_if_interrupted();
                for (const Check& check : rule.checks) {
                    verdict.breach = examiner.examine(check, window);
                    if (!verdict.breach) continue;
                    verdict.breach->trace = traces_[i].name;
                    return;
                }
                looked = true;
            }
            opened = opened || found.opened;
            if (i == 0) (absence = found.absence).trace = traces_[i].name;
        }
        if (looked) return;
        if (opened && gaps_ == Gaps::excuse) {
            verdict.excuse = fmt::format("the trace has no '{}' case",
                                         rules_.cases[rule.in_case.value_or(0)].name);
        } else {
            verdict.breach = absence;
        }
    }

    const RuleSet& rules_;
    const std::vector<NamedWaveform>& traces_;
    Gaps gaps_;
    std::vector<Evidence> evidence_;
};

}  // namespace

std::string Verdict::account() const {
    if (breach) {
        return fmt::format("at {:.6f} s in {}: {}", breach->time, breach->trace, breach->message);
    }
    std::string text = excuse;
    for (const Measurement& measurement : measurements) {
        text += (text.empty() ? "" : "; ") + measurement_text(measurement);
    }
    return text;
}

std::vector<Verdict> check_rules(const RuleSet& rules, const std::vector<NamedWaveform>& traces,
                                 Gaps gaps) {
    Judge judge(rules, traces, gaps);
    std::vector<Verdict> verdicts;
    verdicts.reserve(rules.rules.size());
    for (const Rule& rule : rules.rules) verdicts.push_back(judge.judge(rule));
    return verdicts;
}

std::string readable_span(double seconds) {
    const double size = std::abs(seconds);
    if (size >= 0.99995) return fmt::format("{:.3f} s", seconds);
    if (size >= 0.95e-3 || size < 1e-10)
        return fmt::format("{:.1f} ms", size < 1e-10 ? 0 : seconds * 1e3);
    return fmt::format("{:.3g} us", seconds * 1e6);
}

}  // namespace mitab
