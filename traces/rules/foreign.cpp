#include "traces/rules/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/csv/cells.hpp"
#include "traces/reading/instrument.hpp"
#include "traces/rules/evidence.hpp"

namespace mitab {
namespace {

std::set<std::string> signals_of(const std::vector<RuleSet>& sets) {
    std::set<std::string> names;
    for (const RuleSet& rules : sets) names.merge(rules.signals());
    return names;
}

/// In volts or amperes.
std::optional<double> level_in(std::string_view text) {
    const auto volts = csv::quantity_in(text, csv::Unit::Kind::volts);
    return volts ? volts : csv::quantity_in(text, csv::Unit::Kind::amperes);
}

/// Where a probe is to be found in the trace.
struct MappedSource {
    TraceRequest request;
    bool inverted = false;
    std::optional<double> threshold = {};
};

std::optional<MappedSource> find_source(const TraceReader& reader, const std::string& probe,
                                        std::string_view text) {
    if (const auto request = reader.request(probe, text)) return MappedSource{*request};
    const bool inverted = text[0] == '!' || text[0] == '~';
    if (inverted) text = trim(text.substr(1));
    if (auto request = reader.request(probe, text)) {
        request->inverted = inverted;
        return MappedSource{*request, inverted};
    }
    const std::size_t mark = text.find_last_of("@<>");
    if (mark == std::string_view::npos) return {};
    const auto request = reader.request(probe, trim(text.substr(0, mark)));
    if (!request) return {};
    const auto level = level_in(text.substr(mark + 1));
    if (!level) {
        throw InputError("--map: expected a threshold such as 12V, but found " +
                         in_quotes(text.substr(mark + 1)));
    }
    return MappedSource{*request, inverted != (text[mark] == '<'), level};
}

/// The nearest name, or all of them if they are few.
std::string signals_on_offer(const TraceReader& reader, std::string_view wanted) {
    std::vector<std::string_view> names;
    names.reserve(reader.variables().size());
    for (const TraceVariable& variable : reader.variables()) names.emplace_back(variable.name);
    std::string text = suggestion(wanted, names);
    if (!text.empty() || names.size() > 16) return text;
    for (const std::string_view name : names) {
        text.append(text.empty() ? "; it has " : ", ").append(in_quotes(name));
    }
    return text;
}

void apply_threshold(const MappedSource& source, Signal& signal, TraceReader& reader) {
    const std::string channel = in_quotes(source.request.variable.name);
    if (!source.threshold) {
        if (source.inverted && signal.probe.kind != ProbeKind::bit) {
            throw InputError(fmt::format(
                "{}: {} is not one bit, so it cannot be inverted without a threshold such as @12V",
                reader.name(), channel));
        }
        const bool analog = signal.probe.kind == ProbeKind::real && signal.accuracy.period > 0;
        if (analog && unit_by_name(signal.probe.name).empty()) {
            reader.add_note(fmt::format(
                "{} is analog, and counts as high from 0.5; --map {}=SIGNAL@12V sets a threshold",
                channel, signal.probe.name));
        }
        return;
    }
    const Signal zero{{}, {{signal.samples.empty() ? 0 : signal.samples[0].time, 0}}};
    Signal bit = above(smoothed(signal), zero, *source.threshold, signal.accuracy.period == 0);
    if (bit.samples.size() == 1) {
        reader.add_note(
            fmt::format("{} never crosses its threshold of {:g}", channel, *source.threshold));
    }
    for (Sample& sample : bit.samples) {
        if (source.inverted) sample.value = 1 - sample.value;
    }
    bit.probe = {signal.probe.name, signal.probe.scope, ProbeKind::bit, "", "", true};
    signal = std::move(bit);
}

}  // namespace

SignalMap parse_signal_map(const std::vector<std::string>& pairs,
                           const std::vector<RuleSet>& sets) {
    const std::set<std::string> known = signals_of(sets);
    SignalMap map;
    for (const std::string_view pair : pairs) {
        const std::size_t equals = pair.find('=');
        const std::string probe = lower(trim(pair.substr(0, equals)));
        if (equals == std::string_view::npos || trim(pair.substr(equals + 1)).empty()) {
            throw InputError("--map: expected PROBE=SIGNAL, but found " + in_quotes(pair));
        }
        if (known.count(probe) == 0) {
            throw InputError("--map: no rule reads " + in_quotes(probe) +
                             suggestion(probe, {known.begin(), known.end()}));
        }
        if (!map.emplace(probe, trim(pair.substr(equals + 1))).second) {
            throw InputError("--map: " + in_quotes(probe) + " is mapped twice");
        }
    }
    return map;
}

Waveform read_for_rules(TraceReader& reader, const std::vector<RuleSet>& sets,
                        const SignalMap& map) {
    std::vector<MappedSource> sources;
    std::vector<TraceRequest> requests;
    std::map<std::string, double> constants;
    for (const std::string& probe : signals_of(sets)) {
        const auto mapped = map.find(probe);
        const std::string_view text = mapped == map.end() ? probe : mapped->second;
        if (text == "none") continue;
        if (const auto source = find_source(reader, probe, text)) {
            sources.push_back(*source);
            requests.push_back(source->request);
        } else if (mapped == map.end()) {
            continue;
        } else if (const auto level = level_in(text); level && !csv::number_in(text)) {
            constants[probe] = *level;
        } else {
            throw InputError(fmt::format("{}: has no signal {}, which --map gives for {}{}",
                                         reader.name(), in_quotes(text), probe,
                                         signals_on_offer(reader, text)));
        }
    }
    Waveform waveform = reader.read(requests);
    for (std::size_t i = 0; i < sources.size(); ++i) {
        apply_threshold(sources[i], waveform.signals[i], reader);
    }
    for (const auto& [probe, level] : constants) {
        const Probe constant{probe, "", ProbeKind::real, unit_by_name(probe), "", true};
        waveform.signals.push_back({constant, {{waveform.span.from, level}}});
        waveform.signals.back().accuracy.nominal = true;
    }
    return waveform;
}

void require_signals(const RuleSet& rules, const Waveform& waveform, const SignalMap& map,
                     const std::string& name) {
    std::vector<std::string> missing;
    for (const std::string& probe : rules.signals()) {
        const bool excused = rules.optional.count(probe) > 0 || map.count(probe) > 0;
        if (!excused && waveform.find(probe) == nullptr) missing.push_back(probe);
    }
    if (missing.empty()) return;
    throw InputError(fmt::format(
        "{0}: has no signal named {1}; give the trace's own name with --map {2}=SIGNAL, or leave "
        "out the rules that need it with --map {2}=none",
        name, fmt::join(missing, ", "), missing[0]));
}

std::vector<RuleSet> sets_shown_by(const std::vector<RuleSet>& sets, const Waveform& waveform) {
    std::vector<RuleSet> begun;
    std::vector<RuleSet> caseless;
    for (const RuleSet& rules : sets) {
        if (rules.cases.empty()) {
            caseless.push_back(rules);
        } else if (const Moment& opening = rules.cases[0].opening; waveform.find(opening.signal)) {
            Evidence evidence(rules, waveform);
            if (!evidence.edges(opening, evidence.whole()).empty()) begun.push_back(rules);
        }
    }
    return begun.empty() ? caseless : begun;
}

}  // namespace mitab
