#include "panel/station/reruns.hpp"

#include <fmt/core.h>

#include <utility>

#include "mitab/errors.hpp"
#include "panel/station/json.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab::panel {
namespace {

constexpr std::size_t most_vcd_bytes = 256U << 20U;

using RunPointer = std::unique_ptr<Run>;

Rerun rerun_of(std::string purpose, const Session& session,
               std::function<Reply(RunPointer)> finish) {
    return {std::move(purpose), std::move(finish), std::make_unique<Run>(session), {session.now}};
}

/// Takes the place of the run on show, and keeps its held picture.
void succeed(Station& station, RunPointer run) {
    run->scope().inherit_picture(station.run().scope());
    station.adopt(std::move(run));
}

Session session_until(Station& station, const std::optional<Moment>& moment, const char* refusal) {
    if (!moment) throw Refusal(refusal);
    Session session = station.run().session();
    session.now = *moment;
    return session;
}

}  // namespace

Rerun step_back(Station& station, const std::optional<Moment>& moment) {
    return rerun_of("Stepping back", session_until(station, moment, "There is no earlier step."),
                    [&station](RunPointer run) {
                        succeed(station, std::move(run));
                        station.set_paused(true);
                        return Reply{};
                    });
}

Rerun undo(Station& station) {
    const Session session = session_until(station, station.run().journal().latest_action(),
                                          "There is nothing to undo.");
    return rerun_of("Undoing", session, [&station](RunPointer run) {
        const bool was_stopped = !station.run().trouble().empty();
        succeed(station, std::move(run));
        station.run().forget_future();
        // The operator would go straight on.
        station.set_paused(station.run().job().running() ||
                           (station.tempo().paused() && !was_stopped));
        return Reply{};
    });
}

Rerun connect_scope(Station& station, const std::vector<std::string>& probes,
                    std::optional<bool> hold) {
    Session session = station.run().session();
    session.scope.probes = probes;
    return rerun_of("Finding the probe's past", session, [&station, hold](RunPointer run) {
        succeed(station, std::move(run));
        if (hold) station.run().scope().hold(*hold);
        return Reply{};
    });
}

Rerun trace_session(Station& station) {
    Session session = station.run().session();
    session.scope.probes.emplace();
    Rerun rerun = rerun_of("Writing the trace", session, {});
    Machine& machine = rerun.run->machine();
    const auto text = std::make_shared<std::string>();
    const auto writer = std::make_shared<VcdWriter>(
        machine.probes(), choose_probes(machine.probes(), {}), [text](std::string_view more) {
            if (text->append(more).size() <= most_vcd_bytes) return;
            throw Refusal(
                fmt::format("The trace is over {} MiB. Save the script, and trace it "
                            "with: mitab run FILE --trace FILE.vcd",
                            most_vcd_bytes >> 20U));
        });
    writer->attach(machine);
    rerun.finish = [text, writer](RunPointer run) {
        run->machine().unwatch(*writer);
        writer->finish(run->now().time);
        return plain_reply(std::move(*text));
    };
    return rerun;
}

Rerun open_session(Station& station, const SavedSession& saved, const std::string& name) {
    try {
        const Tempo tempo(saved.speed);
        return rerun_of("Opening " + name, saved.session,
                        [&station, tempo, paused = saved.paused](RunPointer run) {
                            station.install(std::move(run));
                            station.set_speed(tempo.speed());
                            station.set_paused(paused);
                            return Reply{};
                        });
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
    }
}

Rerun open_script(Station& station, const Setup& setup, const Script& script) {
    Rerun rerun = rerun_of("Opening " + script.name, {setup}, [&station](RunPointer run) {
        const std::string failure = run->job().outcome.text;
        const bool was_stopped = !station.run().trouble().empty();
        run->forget_job();
        station.install(std::move(run));
        if (was_stopped) station.set_paused(false);
        return failure.empty() ? Reply{} : json_reply(json_text({{"notice", failure}}) + '\n');
    });
    rerun.run->dictate(script);
    rerun.limit = {};
    rerun.limit.at_end_of_job = true;
    return rerun;
}

}  // namespace mitab::panel
