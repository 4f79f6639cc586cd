// The half of Station that posts its state. web/link.js gives the types.

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "common/strings.hpp"
#include "controls/words.hpp"
#include "panel/station/json.hpp"
#include "panel/station/station.hpp"

namespace mitab::panel {
namespace {

Json clock_object(Run& run, const Tempo& tempo) {
    return {{"time_s", seconds(run.now().time)},
            {"speed", tempo.speed() == flat_out ? Json("max") : Json(tempo.speed())},
            {"paused", tempo.paused()},
            {"ready", run.machine().ready()},
            {"trouble", run.trouble()}};
}

Json chassis_object(Run& run, const Catalogue& catalogue) {
    const Machine& machine = run.machine();
    Json probes = Json::object();
    for (const ProbeId id : run.ear().chassis_probes()) {
        // Rounded, a curve that has died away stops being news.
        probes[machine.probes()[id].name] = std::round(machine.read(id) * 100) / 100;
    }
    Json knobs = Json::object();
    for (const std::string& knob : catalogue.knobs()) {
        knobs[knob] = machine.parameters()["knob." + knob];
    }
    Json fittings = Json::array();
    for (const PartId part : catalogue.fittings()) fittings.push_back(machine.state(part));
    return {{"faults", run.faults()},
            {"probes", std::move(probes)},
            {"knobs", std::move(knobs)},
            {"fittings", std::move(fittings)}};
}

Json job_object(const Job& job) {
    constexpr words::List<4> statuses{"none", "running", "finished", "abandoned"};
    Json object = layout_object(job.layout);
    object.update({{"number", job.number},
                   {"status", words::of(statuses, job.status)},
                   {"title", job.title},
                   {"reading", job.reading},
                   {"headline", job.outcome.headline},
                   {"result", job.outcome.text}});
    return object;
}

Json scope_object(const ScopeSetting& setting, int sweep) {
    return {{"probes", setting.probes.value_or(std::vector<std::string>{})},
            {"sweep", sweep},
            {"held_at_s", setting.held_at ? Json(seconds(*setting.held_at)) : Json()}};
}

std::string point_json(const Curve& point) {
    const auto& [start, from, to, tau] = point;
    if (from == to || !std::isfinite(tau)) return fmt::format("[{},{:.6g}]", start, from);
    return fmt::format("[{},{:.6g},{:.9g},{:.9g}]", start, from, to, tau);
}

/// Posts the fresh items of a tail, or all of them.
template <class Item, class Write>
void post_tail(Bulletin& bulletin, const std::string& list, Tail<Item>& tail, bool whole,
               const Write& write) {
    const std::vector<Item> items = tail.take(whole);
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const Item& item : items) texts.push_back(write(item));
    bulletin.append(list, tail.capacity(), std::move(texts));
}

void post_instruments(Bulletin& bulletin, Run& run, bool whole) {
    const std::vector<Probe>& probes = run.machine().probes();
    post_tail(bulletin, "changes", run.ear().changes(), whole, [&](const Ear::Change& change) {
        return fmt::format("[{},\"{}\",{}]", seconds(change.time), probes[change.probe].name,
                           change.value);
    });
    for (Oscilloscope::Channel& channel : run.scope().channels()) {
        post_tail(bulletin, std::string(trace_prefix) + channel.name(), channel.picture(), whole,
                  point_json);
    }
}

void post_notes(Bulletin& bulletin, const Run& run, std::size_t posted) {
    const std::deque<Note>& notes = run.notes();
    const std::size_t fresh = std::min(notes.size(), run.note_count() - posted);
    std::vector<std::string> texts;
    texts.reserve(fresh);
    for (std::size_t i = notes.size() - fresh; i < notes.size(); ++i) {
        texts.push_back(json_text(note_object(notes[i].at.time, notes[i].narration)));
    }
    bulletin.append("notes", most_notes, std::move(texts));
}

}  // namespace

void Station::publish() {
    const bool whole = std::exchange(whole_, false);
    if (whole) {
        bulletin_.start_afresh();
        notes_posted_ = 0;
        ++postings_;
    }
    const std::string mark = fmt::format("{} {} {} {} {}", postings_, run_->now().deeds,
                                         run_->movements(), tempo_.speed(), tempo_.paused());
    if (std::exchange(last_mark_, mark) != mark) ++revision_;

    if (machine().wiring().is_mitab()) {
        const std::optional<ProbeId> dial = catalogue().dial();
        const int position = dial ? static_cast<int>(machine().read(*dial)) : 0;
        bulletin_.post("face", face_json(look_at(machine().face(), position)));
    }
    bulletin_.post("clock", json_text(clock_object(*run_, tempo_)));
    bulletin_.post("chassis", json_text(chassis_object(*run_, catalogue())));
    bulletin_.post("job", json_text(job_object(run_->job())));
    bulletin_.post("scope", json_text(scope_object(run_->scope().setting(), postings_)));
    bulletin_.post("session", json_text({{"machine", machine_number_},
                                         {"revision", revision_},
                                         {"replaying", run_->journal().replaying()}}));
    bulletin_.post("check", check_ ? check_->json() : "null");
    post_instruments(bulletin_, *run_, whole);
    post_notes(bulletin_, *run_, std::exchange(notes_posted_, run_->note_count()));
}

}  // namespace mitab::panel
